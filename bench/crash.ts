// Kills the app, and then PostgreSQL, with SIGKILL under load, and checks that no acknowledged payment is lost or doubled.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Dice } from "@/cli/demo/dice";
import { SMALL_DEMO, startPotters, type Server } from "@/e2e/potters";
import { DEMO_ACCOUNTS, DEMO_PASSWORD } from "@/lib/platform/config/demo-accounts";
import { User } from "./http";

const CLIENTS = 8;
const PATIENCE_MS = 90_000;

interface Payment {
  id: string;
  receiptNumber: string;
}

export interface CrashResult {
  acknowledged: number;
  /** Requests that got no answer or an error, and were sent again under the same id. */
  retries: number;
}

/** The postmaster of this server's own data folder, and all its children, at once, as a power cut would. */
function killPostgres({ env }: Server): void {
  const pidFile = path.join(env.POTTERS_DATA_DIR ?? "", "postgres", "data", "postmaster.pid");
  const postmaster = Number.parseInt(fs.readFileSync(pidFile, "utf8"));
  const family = execFileSync("ps", ["-A", "-o", "pid=,ppid="], { encoding: "utf8" })
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number))
    .flatMap(([pid, parent]) => (pid && parent === postmaster ? [pid] : []));
  for (const pid of [postmaster, ...family]) {
    try {
      process.kill(pid, "SIGKILL");
    } catch {
      // It had just ended by itself.
    }
  }
}

async function storedPayments(admin: User, from: string): Promise<Map<string, string>> {
  const stored = new Map<string, string>();
  for (let cursor: string | null = ""; cursor !== null;) {
    const page: { items: Payment[]; nextCursor: string | null } = await admin.get(
      `/repayments?from=${from}&receivedById=${admin.id}&method=OTHER&limit=200&cursor=${cursor}`,
    );
    for (const { id, receiptNumber } of page.items) stored.set(id, receiptNumber);
    cursor = page.nextCursor;
  }
  return stored;
}

export async function crashTest(rounds: number, say: (line: string) => void): Promise<CrashResult> {
  let server = await startPotters(SMALL_DEMO);
  const dice = new Dice(9);
  const receipts = new Map<string, string>();
  let [retries, isRunning] = [0, true];
  try {
    const admin = await User.signIn(server.url, DEMO_ACCOUNTS.ADMIN, DEMO_PASSWORD);
    const { today } = await admin.get<{ today: string }>("/me");
    const { items: loans } = await admin.get<{ items: { id: string }[] }>("/loans?status=ACTIVE&limit=60");

    // As a phone does, each client sends the same payment until it is acknowledged, and never after.
    async function pay(): Promise<void> {
      const payment = { id: randomUUID(), loanId: dice.pick(loans).id, amount: "1", method: "OTHER" };
      for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; retries += 1, await sleep(100)) {
        const reply = await admin.send("POST", "/api/v1/repayments", payment).catch(() => null);
        if (reply?.status === 201)
          return void receipts.set(payment.id, (JSON.parse(reply.body) as Payment).receiptNumber);
        assert.ok(
          !reply || reply.status >= 500 || reply.status === 429,
          `A payment was refused: ${reply?.body}`,
        );
      }
      assert.fail(`The app did not come back:\n${server.output().slice(-2000)}`);
    }
    const load = Promise.all(
      Array.from({ length: CLIENTS }, async () => {
        while (isRunning) await pay();
      }),
    );
    async function underLoad(): Promise<void> {
      const target = receipts.size + dice.between(30, 90);
      while (receipts.size < target) await Promise.race([sleep(dice.between(1, 20)), load]);
    }

    for (let round = 1; round <= rounds; round += 1) {
      await underLoad();
      server.process.kill("SIGKILL");
      await once(server.process, "exit");
      // What a service manager does: the same command again, with nothing cleaned up.
      server = await startPotters(["demo"], server.env);
      await underLoad();
      killPostgres(server);
      await underLoad();
      say(`Round ${round}: ${receipts.size} payments acknowledged, ${retries} retries`);
    }
    isRunning = false;
    await load;

    assert.deepEqual(
      await storedPayments(admin, today),
      receipts,
      "The payments stored are not those acknowledged",
    );
    const { code, output } = await server.run("verify");
    assert.equal(code, 0, output);
    return { acknowledged: receipts.size, retries };
  } finally {
    isRunning = false;
    await server.destroy();
  }
}
