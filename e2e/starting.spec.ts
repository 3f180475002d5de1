import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@playwright/test";
import pg from "pg";
import { childrenOf } from "@/bench/measure";
import { claimPort } from "@/cli/ports";
import { EmbeddedPostgres } from "@/cli/postgres/embedded";
import { newDataFolder, runPotters, startPotters } from "./potters";

const oneLine = (pattern: string) => ({
  code: 1,
  output: expect.stringMatching(new RegExp(`^potters: [^\\n]*${pattern}[^\\n]*\\n$`)),
});

test("it starts in a private folder, refuses a busy port in one line, replaces a process that dies, and takes them and its database down with it", async () => {
  const home = newDataFolder();
  expect(fs.statSync(home).mode & 0o777).toBe(0o700);
  const server = await startPotters(["start"], {
    POTTERS_DATA_DIR: path.join(home, "my data"),
    POTTERS_PROCESSES: "2",
  });
  let workers: number[] = [];
  try {
    expect((await fetch(`${server.url}/api/health`)).status).toBe(200);
    const large = await fetch(`${server.url}/api/auth/callback/credentials`, {
      method: "POST",
      body: "x".repeat(1_100_000),
    });
    expect(large.status).toBe(413);
    expect(await server.run("start")).toEqual(oneLine("already in use"));

    const [first] = await childrenOf(server.process.pid!);
    process.kill(first!, "SIGKILL");
    await expect.poll(server.output).toContain("was started again");
    workers = await childrenOf(server.process.pid!);
    expect(workers).toHaveLength(2);
    await expect(async () => expect((await fetch(`${server.url}/sign-in`)).status).toBe(200)).toPass();
  } finally {
    await server.stop();
  }
  expect(workers.filter((pid) => fs.existsSync(`/proc/${pid}`))).toEqual([]);
  const pidFile = path.join(home, "my data/postgres/data/postmaster.pid");
  expect([server.process.exitCode, fs.existsSync(pidFile)]).toEqual([0, false]);
  expect((await server.run("verify")).code).toBe(0);
  expect(fs.existsSync(pidFile)).toBe(false);
  fs.rmSync(home, { recursive: true });
});

test("with DATABASE_URL it uses that server as an ordinary user, and says in one line when it is down", async () => {
  const home = newDataFolder();
  const postgres = new EmbeddedPostgres(path.join(home, "external"), ["fsync=off"]);
  await postgres.start();
  const DATABASE_URL = Object.assign(new URL(postgres.url), {
    username: "plain",
    password: "hush",
    pathname: "/books",
  }).href;
  const env = { DATABASE_URL, POTTERS_DATA_DIR: path.join(home, "app") };
  try {
    const client = new pg.Client(postgres.url);
    await client.connect();
    await client.query("CREATE ROLE plain LOGIN PASSWORD 'hush'");
    await client.query("CREATE DATABASE books OWNER plain");
    await client.end();
    const server = await startPotters(["demo", "--loans", "40"], env);
    const verified = await server.run("verify");
    await server.stop();
    expect(verified.code, verified.output).toBe(0);
    expect(fs.existsSync(path.join(home, "app/postgres"))).toBe(false);
  } finally {
    await postgres.stop();
  }
  const refused = await runPotters(["start"], { ...env, PORT: String(await claimPort(0)) });
  expect(refused).toEqual(oneLine("Cannot reach the database at 127.0.0.1"));
  expect(refused.output).not.toContain("hush");
  fs.rmSync(home, { recursive: true });
});

test("a mistyped setting or a weak secret stops the command in one line", async () => {
  for (const [name, value] of Object.entries({
    PORT: "web",
    POTTERS_IDLE_MINUTES: "2h",
    POTTERS_LOG_LEVEL: "loud",
    AUTH_SECRET: "secret",
  }))
    expect(await runPotters(["start"], { [name]: value })).toEqual(oneLine(`${name} must be`));
});
