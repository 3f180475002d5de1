// The tests run in order. Each compares what is read with the sums against what is read from the loans alone.
import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { verifyBooks } from "@/lib/ledger/verify";
import { addDays } from "@/lib/lending/days";
import { unsafeTransaction } from "@/lib/platform/db";
import { keepTodaySums } from "@/lib/treasury/periods/today-sums";
import { createWorld, daysAgo, today, travelTo, type World } from "@/test/world";

let w: World;
let dueToday: any, late: any;
const reason = "For the test";

beforeAll(async () => {
  w = await createWorld();
  dueToday = await w.activeLoan({ disbursedOn: daysAgo(7) });
  late = await w.activeLoan({ disbursedOn: daysAgo(37) });
});
afterAll(() => vi.useRealTimers());

const readAll = async () => [
  await w.admin.get("/dashboard/company"),
  await w.supervisor.get("/dashboard/team"),
  await w.otherSupervisor.get("/dashboard/team"),
  await w.officer.get("/dashboard/day"),
  await w.auditor.get("/reports/ageing"),
  await w.supervisor.get(`/reports/portfolio?loanTypeId=${w.loanType.id}`),
];

/** Reads with whatever sums there are, then with none, and then with new ones. */
async function expectSumsToChangeNothing() {
  const before = await readAll();
  await w.db.todaySum.deleteMany();
  expect(await readAll()).toEqual(before);
  await keepTodaySums();
  expect(await w.db.todaySum.count()).toBeGreaterThan(0);
  expect(await w.db.changedCaseload.count()).toBe(0);
  expect(await readAll()).toEqual(before);
  return before;
}

test("the job sums each officer's running loans", async () => {
  const [company] = await expectSumsToChangeNothing();
  expect(company).toMatchObject({ loans: 2, lateLoans: 1, par30: "0.00", dueToday: "2500.00" });
});

test("a payment, a change of hands and a write-off each show before the job has run", async () => {
  await w.repay(dueToday, "1000");
  expect((await expectSumsToChangeNothing())[3].dueToday).toBe("1500.00");

  await w.admin.post(`/loans/${dueToday.id}/assign`, { officerId: w.otherOfficer.id, reason });
  const [, team, otherTeam] = await expectSumsToChangeNothing();
  expect([team.loans, otherTeam.loans]).toEqual([1, 1]);

  const lost = await w.activeLoan();
  await keepTodaySums();
  await w.admin.post(`/loans/${lost.id}/write-off`, { id: randomUUID(), reason });
  expect((await expectSumsToChangeNothing())[0].loans).toBe(2);
});

test("yesterday's sums are not used today", async () => {
  travelTo(addDays(today(), 1));
  expect((await expectSumsToChangeNothing())[0]).toMatchObject({ lateLoans: 2, par30: "10000.00" });
});

test("a change that commits while the job runs stays noted", async () => {
  await unsafeTransaction(async (tx) => {
    await tx.$executeRaw`UPDATE "Loan" SET "assignedOfficerId" = ${w.teammate.id}::uuid WHERE id = ${late.id}::uuid`;
    await w.db.todaySum.deleteMany();
    await keepTodaySums();
  });
  expect((await expectSumsToChangeNothing())[3].loans).toBe(0);
});

test("verify finds a sum that was tampered with", async () => {
  await w.db.todaySum.updateMany({ data: { loans: 7 } });
  expect((await verifyBooks()).problems).toEqual([
    `Reports: the portfolio's sums for ${today()} differ from the loans`,
  ]);
});
