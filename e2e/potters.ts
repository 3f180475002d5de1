// Runs the built `potters` command, as an operator would.
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { claimPort } from "@/cli/ports";

const CLI: Installation = { cli: path.resolve("dist/cli.js") };

export type Env = Record<string, string>;

export const SMALL_DEMO = ["demo", "--loans", "300"];

export function newDataFolder() {
  return fs.mkdtempSync(path.join(os.tmpdir(), "potters-e2e-"));
}

/** The data that the run seeded once. Unlike fs.cp, this keeps the files' owner, which PostgreSQL checks. */
export function copySmallDemo(to: string) {
  execFileSync("cp", ["-a", `${process.env.SMALL_DEMO_FOLDER}/.`, to]);
}

/** Which copy of the command to run, and as whom. */
export interface Installation {
  cli: string;
  user?: { uid: number; gid: number } | null;
}

function launch(args: string[], env: Env, { cli, user }: Installation) {
  const child = spawn(process.execPath, [cli, ...args], {
    ...user,
    env: { ...process.env, FORCE_COLOR: undefined, DATABASE_URL: "", POTTERS_URL: "", ...env },
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return { child, output: () => output };
}

/** Runs a command to its end. */
export async function runPotters(args: string[], env: Env, input = "", cli = CLI) {
  const { child, output } = launch(args, env, cli);
  child.stdin.end(input);
  const [code] = await once(child, "close");
  return { code, output: output() };
}

export interface Server {
  url: string;
  env: Env;
  process: ChildProcess;
  output: () => string;
  /** Runs another command on the same data. */
  run: (...args: string[]) => ReturnType<typeof runPotters>;
  stop: () => Promise<void>;
  /** Stops it, and removes its data. */
  destroy: () => Promise<void>;
}

/** Starts `potters start` or `potters demo`, on a free port and a new data folder unless `settings` names them. */
export async function startPotters(args: string[], settings: Env = {}, cli = CLI): Promise<Server> {
  const env = {
    PORT: String(await claimPort(0)),
    ...settings,
    POTTERS_DATA_DIR: settings.POTTERS_DATA_DIR ?? newDataFolder(),
  };
  const isSmallDemo =
    args.join() === SMALL_DEMO.join() && !settings.POTTERS_DATA_DIR && !settings.DATABASE_URL;
  if (isSmallDemo && process.env.SMALL_DEMO_FOLDER) copySmallDemo(env.POTTERS_DATA_DIR);
  const { child, output } = launch(args, env, cli);
  const closed = once(child, "close");
  await new Promise<void>((resolve, reject) => {
    child.stdout.on("data", () => output().includes("Potters is running") && resolve());
    void closed.then(() => reject(new Error(`potters ended early:\n${output()}`)));
  });
  const stop = async () => {
    child.kill("SIGTERM");
    await closed;
  };
  return {
    url: `http://127.0.0.1:${env.PORT}`,
    env,
    process: child,
    output,
    run: (...command) => runPotters(command, env, "", cli),
    stop,
    destroy: () => stop().then(() => fs.rmSync(env.POTTERS_DATA_DIR, { recursive: true, force: true })),
  };
}
