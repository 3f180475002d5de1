import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@playwright/test";
import { User } from "@/bench/http";
import { EmbeddedPostgres } from "@/cli/postgres/embedded";
import { openMailbox } from "@/test/mailbox";
import { copySmallDemo, newDataFolder, startPotters, type Server } from "./potters";

const PASSWORD = "potters-demo";

let home: string;
let postgres: EmbeddedPostgres;
let a: Server;
let b: Server;

test.beforeAll(async () => {
  home = newDataFolder();
  copySmallDemo(home);
  postgres = new EmbeddedPostgres(path.join(home, "postgres"), ["fsync=off"]);
  await postgres.start();
  const shared = {
    DATABASE_URL: postgres.url,
    AUTH_SECRET: randomUUID(),
    POTTERS_RATE_LIMIT: "300",
    POTTERS_TRUSTED_PROXIES: "1",
  };
  a = await startPotters(["demo"], shared);
  b = await startPotters(["start"], shared);
});

test.afterAll(async () => {
  await Promise.all([a?.destroy(), b?.destroy()]);
  await postgres.stop();
  fs.rmSync(home, { recursive: true });
});

/** The two copies, each with one and the same token. */
async function onBoth(email: string) {
  const first = await User.signIn(a.url, email, PASSWORD);
  return [first, first.at(b.url)] as const;
}

test("a session works on either copy, and ends on both", async () => {
  const [onA, onB] = await onBoth("auditor@demo.test");
  await onB.fetch("DELETE", "/api/v1/tokens/current");
  expect((await onA.send("GET", "/api/v1/me")).status).toBe(401);
});

test("failed sign-ins count together, by the address that the proxy saw", async () => {
  const guess = async ({ url }: Server, forwardedFor: string) => {
    const body = JSON.stringify({ email: "officer2@demo.test", password: "a wrong guess" });
    return (
      await fetch(`${url}/api/v1/tokens`, {
        method: "POST",
        body,
        headers: { "x-forwarded-for": forwardedFor },
      })
    ).status;
  };
  const statuses = [];
  for (const [turn, copy] of [a, b, a, b, a, b].entries())
    statuses.push(await guess(copy, `127.9.9.${turn}, 127.0.0.7`));
  expect(statuses).toEqual([401, 401, 401, 401, 401, 429]);
  expect(await guess(a, "127.0.0.8")).toBe(401);
});

test("requests that one copy counted are held against a session on the other", async () => {
  // Counts start afresh each minute, so a try that straddles two is made again.
  await expect(async () => {
    const [onA, onB] = await onBoth("officer3@demo.test");
    for (let turn = 0; turn < 30; turn += 1)
      await Promise.all(Array.from({ length: 10 }, () => onA.send("GET", "/api/v1/me")));
    const statuses = [];
    for (let turn = 0; turn < 10; turn += 1) statuses.push((await onB.send("GET", "/api/v1/me")).status);
    expect(statuses).toContain(429);
  }).toPass();
});

test("a payment sent to both copies posts once, and its receipt is mailed once", async () => {
  const mailbox = await openMailbox();
  const [onA, onB] = await onBoth("admin@demo.test");
  const [loan] = (await onA.get<any>("/loans?status=ACTIVE")).items;
  await onA.fetch("PUT", "/api/v1/settings/email", mailbox.settings);
  await onB.fetch("PATCH", `/api/v1/members/${loan.memberId}`, { email: "borrower@example.test" });

  const receipts = [];
  for (let turn = 0; turn < 10; turn += 1) {
    const payment = { id: randomUUID(), loanId: loan.id, amount: "1", method: "CASH" };
    const [first, second] = await Promise.all(
      [onA, onB].map((copy) => copy.post<any>("/repayments", payment)),
    );
    expect(second).toEqual(first);
    receipts.push(first.receiptNumber);
  }
  await expect
    .poll(async () => (await onB.get<any>("/mail?status=QUEUED")).items, {
      timeout: 60_000,
      intervals: [1000],
    })
    .toEqual([]);
  await mailbox.close();
  expect(
    receipts.map((number) => mailbox.letters.filter(({ text }) => text.includes(number)).length),
  ).toEqual(Array(10).fill(1));
});
