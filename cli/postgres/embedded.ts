import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Connection } from "@/lib/platform/db/connection";
import { Failure } from "../failure";
import { thisMachine } from "../machine";
import { claimPort } from "../ports";
import { linkLibraries, postgresBinaries, unprivilegedAccount } from "./binaries";

const { cores, gigabytes } = thisMachine();

const SETTINGS = [
  "listen_addresses=127.0.0.1",
  "unix_socket_directories=",
  "timezone=UTC",
  "jit=off",
  // A quarter of the memory, up to 2 GB. Only what the book fills is ever taken.
  `shared_buffers=${Math.floor(Math.min((gigabytes * 1024) / 4, 2048))}MB`,
  `max_parallel_workers_per_gather=${Math.min(cores - 1, 4)}`,
  "work_mem=16MB",
  "max_wal_size=2GB",
  "random_page_cost=1.1",
  // A failed statement's values could hold a member's details.
  "log_error_verbosity=terse",
];

const START_TIMEOUT_MS = 120_000;

/** The PostgreSQL that ships in node_modules, with its files in one folder. */
export class EmbeddedPostgres {
  private readonly account = unprivilegedAccount();
  private readonly binaries = postgresBinaries(this.account);
  /**
   * The folder as PostgreSQL sees it. As `nobody` it could not walk down to a folder inside root's 0700 home,
   * so it inherits the folder already open, as descriptor 3.
   */
  private readonly inner: string;
  private port: number | null = null;

  constructor(
    private readonly home: string,
    private readonly extraSettings: string[] = [],
  ) {
    this.inner = this.account && process.platform === "linux" ? "/proc/self/fd/3" : home;
  }

  get url(): string {
    return this.urlOn(this.port ?? 0);
  }

  private urlOn(port: number): string {
    const password = fs.readFileSync(path.join(this.home, "password"), "utf8");
    return `postgresql://postgres:${password}@127.0.0.1:${port}/postgres`;
  }

  /** Returns once a connection works: true if this call started the server, false if it was already running. */
  async start(): Promise<boolean> {
    fs.mkdirSync(this.home, { recursive: true, mode: 0o700 });
    if (this.binaries.missingLinks.length > 0) linkLibraries(this.binaries, path.join(this.home, "lib"));
    if (fs.existsSync(path.join(this.home, "data"))) this.requireSameMajorVersion();
    else await this.initialise();
    const deadline = Date.now() + START_TIMEOUT_MS;
    let failures = 0;
    // After a crash the old processes linger for a moment, and block a new server until they are gone.
    while (Date.now() < deadline && failures < 20) {
      if (await this.isUp()) return false;
      this.port ??= await claimPort(0);
      const options = [`port=${this.port}`, ...SETTINGS, ...this.extraSettings].map(
        (setting) => `-c ${setting}`,
      );
      const args = [
        "start",
        "-w",
        "-D",
        `${this.inner}/data`,
        "-l",
        `${this.inner}/log`,
        "-o",
        options.join(" "),
      ];
      if ((await this.run("pg_ctl", args)).ok && (await this.isUp())) return true;
      failures += 1;
      await sleep(500);
    }
    throw new Failure(`The embedded database did not start. Its log is ${path.join(this.home, "log")}.`);
  }

  async stop(): Promise<void> {
    await this.run("pg_ctl", ["stop", "-m", "fast", "-D", `${this.inner}/data`]);
  }

  async isUp(): Promise<boolean> {
    const pidFile = path.join(this.home, "data", "postmaster.pid");
    const port = Number((await fs.promises.readFile(pidFile, "utf8").catch(() => "")).split("\n")[3]);
    if (!port) return false;
    const client = new Connection({ connectionString: this.urlOn(port), connectionTimeoutMillis: 5000 });
    try {
      await client.connect();
      await client.end();
      this.port = port;
      return true;
    } catch {
      return false;
    }
  }

  private requireSameMajorVersion(): void {
    const madeBy = fs.readFileSync(path.join(this.home, "data", "PG_VERSION"), "utf8").trim();
    if (madeBy === this.binaries.majorVersion) return;
    throw new Failure(
      `The data in ${this.home} is from PostgreSQL ${madeBy}, and this Potters has PostgreSQL ${this.binaries.majorVersion}. ` +
        "Nothing was changed. Run `potters backup FILE` with the Potters that last used it, move that folder aside, " +
        "and run `potters restore FILE` with this one.",
    );
  }

  private async initialise(): Promise<void> {
    const passwordFile = path.join(this.home, "password");
    fs.writeFileSync(passwordFile, randomBytes(24).toString("hex"), { mode: 0o600 });
    if (this.account)
      for (const file of [this.home, passwordFile]) fs.chownSync(file, this.account.uid, this.account.gid);

    // Made under another name first, so that an interrupted start leaves nothing half made.
    const draft = path.join(this.home, "new");
    fs.rmSync(draft, { recursive: true, force: true });
    const { ok, errors } = await this.run("initdb", [
      `--pgdata=${this.inner}/new`,
      `--pwfile=${this.inner}/password`,
      "--username=postgres",
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      `--locale=${process.platform === "linux" ? "C.UTF-8" : "en_US.UTF-8"}`,
    ]);
    if (!ok) throw new Failure(`The embedded database could not be created: ${errors.trim().split("\n")[0]}`);
    fs.renameSync(draft, path.join(this.home, "data"));
  }

  private async run(program: string, args: string[]): Promise<{ ok: boolean; errors: string }> {
    const inherited = this.inner === this.home ? [] : [fs.openSync(this.home, "r")];
    try {
      const child = spawn(path.join(this.binaries.folder, program), args, {
        ...this.account,
        env: {
          ...process.env,
          ...(this.binaries.missingLinks.length > 0 && {
            LD_LIBRARY_PATH: `${this.inner}/lib:${this.binaries.folder}/../lib`,
          }),
        },
        cwd: path.parse(this.home).root,
        stdio: ["ignore", "ignore", "pipe", ...inherited],
      });
      const errors = child.stderr ? text(child.stderr) : Promise.resolve("");
      const [code] = (await once(child, "exit")) as [number | null];
      return code === 0 ? { ok: true, errors: "" } : { ok: false, errors: await errors };
    } finally {
      for (const descriptor of inherited) fs.closeSync(descriptor);
    }
  }
}
