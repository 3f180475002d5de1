import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import pg from "pg";
import type { TestProject } from "vitest/node";
import { EmbeddedPostgres } from "@/cli/postgres/embedded";
import { migrate } from "@/cli/postgres/migrate";

declare module "vitest" {
  interface ProvidedContext {
    superuserUrl: string;
    ownerUrl: string;
    scratch: string;
  }
}

/** Hundreds of small databases each live for seconds, and none has to outlast a power cut. */
const QUICK = [
  "fsync=off",
  "full_page_writes=off",
  "shared_buffers=64MB",
  "autovacuum_naptime=600",
  "scram_iterations=1",
];

/** One real PostgreSQL for the run, with a migrated template that an ordinary user owns. */
export default async function setup({ provide }: TestProject) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "potters-test-"));
  const postgres = new EmbeddedPostgres(home, [...QUICK, "timezone=Asia/Tokyo"]);
  const teardown = async () => {
    await postgres.stop();
    // Removing so many files takes half a minute, which nothing needs to wait for.
    const remove = `fs.rmSync(process.argv[1], { recursive: true, force: true })`;
    spawn(process.execPath, ["-e", remove, home], { detached: true, stdio: "ignore" }).unref();
  };
  await postgres.start();

  const ownerUrl = Object.assign(new URL(postgres.url), {
    username: "lender",
    password: "lender",
    pathname: "/migrated",
  }).href;
  try {
    const client = new pg.Client(postgres.url);
    await client.connect();
    await client.query("CREATE ROLE lender LOGIN PASSWORD 'lender'");
    await client.query("CREATE DATABASE migrated OWNER lender");
    await client.end();
    await migrate(ownerUrl);
  } catch (error) {
    await teardown();
    throw error;
  }
  provide("superuserUrl", postgres.url);
  provide("ownerUrl", ownerUrl);
  provide("scratch", home);
  return teardown;
}
