// On the book in test/worked-book.ts. The tests run in order, and each compares reports read with and without the sums.
import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { verifyBooks } from "@/lib/ledger/verify";
import { unsafeTransaction } from "@/lib/platform/db";
import { keepSums } from "@/lib/treasury/periods/keep-sums";
import { closeMonth } from "@/test/closing";
import { createWorkedBook } from "@/test/worked-book";
import { expectBooksToAgree, travelTo } from "@/test/world";

let book: Awaited<ReturnType<typeof createWorkedBook>>;
let loans: Record<number, any>;
const reason = "For the test";

beforeAll(async () => {
  book = await createWorkedBook();
  loans = Object.fromEntries(
    (await book.admin.get("/loans")).items.map((loan: any) => [Number(loan.principal), loan]),
  );
  travelTo("2026-07-02");
});
afterAll(() => vi.useRealTimers());

async function readReports() {
  const { auditor, supervisor, union } = book;
  return [
    await auditor.get("/reports/trend"),
    await auditor.get("/reports/system?from=2026-05-10"),
    await auditor.get("/reports/unions?from=2026-05-10"),
    await auditor.get("/reports/ageing?asOf=2026-06-30"),
    await auditor.get("/reports/system/provisioning?asOf=2026-06-30"),
    await auditor.get(`/reports/officers?from=2026-05-10&unionId=${union.id}`),
    await supervisor.get("/reports/collections?from=2026-05-10"),
    await supervisor.get("/reports/disbursements?from=2026-04-01"),
  ];
}

const summedThrough = async () => (await book.db.summedDays.findFirstOrThrow()).through;

async function expectSumsToChangeNothing() {
  const withSums = await readReports();
  const through = await summedThrough();
  await book.db.summedDays.updateMany({ data: { through: null } });
  expect(withSums).toEqual(await readReports());
  await book.db.summedDays.updateMany({ data: { through } });
  return withSums;
}

test("the job sums every day that has ended", async () => {
  await keepSums();
  expect(await summedThrough()).toEqual(new Date("2026-07-01"));
  await expectSumsToChangeNothing();
});

test("today's payments and changes of hands leave the sums standing", async () => {
  await book.repay(loans[60_000], "35000");
  await book.admin.post(`/loans/${loans[60_000].id}/assign`, { officerId: book.teammate.id, reason });
  await book.activeLoan();
  expect(await book.db.restatedLoan.count()).toBe(0);
  await expectSumsToChangeNothing();
});

test("a change to an earlier day shows at once, under whoever held the loan then, and the job catches up", async () => {
  const { admin } = book;
  const before = await readReports();
  await book.repay(loans[60_000], "20000", { paidOn: "2026-05-31", reason }, admin);
  await admin.post(
    `/repayments/${(await admin.get(`/repayments?loanId=${loans[10_000].id}`)).items[0].id}/reverse`,
    { reason },
  );
  await admin.post(`/loans/${loans[8000].id}/reschedule`, {
    entryId: randomUUID(),
    instalments: 2,
    firstDueOn: "2026-08-01",
    reason,
  });
  const after = await expectSumsToChangeNothing();
  expect(after[3].par30Percent).not.toBe(before[3].par30Percent);

  await keepSums();
  expect(await book.db.restatedLoan.count()).toBe(0);
  expect(await readReports()).toEqual(after);
  await expectBooksToAgree();
});

test("a day is not summed while a transaction that began on it may still add to it", async () => {
  travelTo("2026-07-03T00:05:00+01:00");
  await keepSums();
  expect(await summedThrough()).toEqual(new Date("2026-07-01"));

  await unsafeTransaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_sleep(1)`;
    travelTo("2026-07-03T00:10:00.100+01:00");
    await keepSums();
  });
  expect(await summedThrough()).toEqual(new Date("2026-07-01"));
  travelTo("2026-07-03");
  await keepSums();
  expect(await summedThrough()).toEqual(new Date("2026-07-02"));
});

test("a close sums its own months afresh, and a reopening forgets them", async () => {
  await closeMonth(book.admin, "2026-05");
  await book.repay(loans[50_000], "1000", { paidOn: "2026-06-20", reason }, book.admin);
  await closeMonth(book.admin, "2026-06");
  await expectSumsToChangeNothing();
  await expectBooksToAgree();

  await book.admin.post("/periods/reopen", { month: "2026-06", reason });
  expect(await summedThrough()).toEqual(new Date("2026-05-31"));
  await keepSums();
  await expectBooksToAgree();
});

test("verify finds a sum that was tampered with, and a new time zone makes the job start again", async () => {
  await book.db
    .$executeRaw`UPDATE "DaySum" SET "collectedKobo" = 1 WHERE day = '2026-06-15' AND grain = 'OFFICER'`;
  await book.db.$executeRaw`DELETE FROM "JournalMonth" WHERE day = '2026-01-31'`;
  expect((await verifyBooks()).problems).toEqual(
    expect.arrayContaining([
      "Reports: the sums for 2026-06-15 differ from the loans",
      "Journal: the sums for 2026-01 differ from its days",
    ]),
  );
  await book.db.company.updateMany({ data: { timeZone: "Africa/Accra" } });
  await keepSums();
  expect((await verifyBooks()).problems.filter((problem) => problem.startsWith("Reports"))).toEqual([]);
});
