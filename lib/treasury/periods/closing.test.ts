// One company, from January 2026 on. The tests run in order, as its months do.
import { randomUUID } from "node:crypto";
import path from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { postEntries } from "@/lib/ledger/journal";
import { verifyBooks } from "@/lib/ledger/verify";
import { dumpSnapshot } from "@/lib/office/backups/dump";
import { unsafeTransaction } from "@/lib/platform/db";
import { openConnection, withConnection } from "@/lib/platform/db/connection";
import { deliverMail } from "@/lib/platform/mail/deliver";
import { newBackupFolder, restoreFile } from "@/test/backup-folder";
import { closeMonth } from "@/test/closing";
import { textOf } from "@/test/documents";
import { workbookOf } from "@/test/files";
import { openMailbox } from "@/test/mailbox";
import { columnOf } from "@/test/worked-book";
import { createWorld, expectBooksToAgree, travelTo, type World } from "@/test/world";

let w: World;
let loan: any;
let repayment: any;
const reason = "For the test";
const JANUARY = "from=2026-01-01&to=2026-01-31";
const report = (query: string) => w.auditor.get(`/reports/system/${query}`);

const entry = (on: string) => ({
  ...{ on, kind: "TEST", debit: "EQUIPMENT", credit: "BORROWINGS", amountKobo: 100n },
  ...{ staffId: w.admin.id, sourceKind: "TEST", sourceId: randomUUID() },
});

/** Resolves once some transaction in this database is waiting for a lock. */
const someoneWaits = () =>
  expect
    .poll(
      () =>
        w.db
          .$queryRaw`SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
    )
    .toHaveLength(1);

beforeAll(async () => {
  w = await createWorld();
  travelTo("2026-01-05");
  await w.admin.post("/cash/funds", {
    id: randomUUID(),
    kind: "FUNDS_IN",
    account: "BANK",
    amount: "1000000",
    reason,
  });
  const { id } = await w.approvedLoan({
    principal: "100000",
    type: { unit: "MONTH", processingFee: "2000" },
  });
  loan = await w.supervisor.post(`/loans/${id}/disburse`, { method: "TRANSFER" });
  travelTo("2026-01-28");
  repayment = await w.repay(loan, "25000");
  await w.admin.post("/expenses", {
    id: randomUUID(),
    accountId: "SALARIES",
    amount: "30000",
    method: "TRANSFER",
    reason,
  });
});
afterAll(() => void vi.useRealTimers());

test("a month that is malformed or has not ended is refused", async () => {
  travelTo("2026-01-31");
  for (const month of ["2026-01", "2026-02", "2026-13", "1999-12", "January", 202601])
    expect((await w.admin.refused(422, "POST", "/periods/close", { month, reason })).fields).toHaveProperty(
      "month",
    );
});

test("what is open on the checklist needs a reason, and does not block", async () => {
  travelTo("2026-02-02");
  expect((await w.admin.get("/dashboard/company")).monthsToClose).toBe(1);
  const preview = await w.auditor.get("/periods/checklist?month=2026-01");
  expect(preview).toMatchObject({
    from: null,
    to: "2026-01-31",
    provision: "750.00",
    provisionChange: "750.00",
  });
  const done = Object.fromEntries(preview.checklist.map(({ key, isDone }: any) => [key, isDone]));
  expect(done).toMatchObject({ cash: false, tills: true, suspense: true, requests: true, verify: true });
  const { code, message } = await w.admin.refused(422, "POST", "/periods/close", { month: "2026-01" });
  expect([code, message]).toEqual(["CHECKLIST_OPEN", expect.stringContaining("1 person holds ₦25,000.00")]);
  expect((await w.auditor.get("/periods")).items).toEqual([]);
});

test("closing mails the seal to admins and auditors, and happens once however many ask", async () => {
  const mailbox = await openMailbox();
  await w.admin.ok("PUT", "/settings/email", mailbox.settings);
  const replies = await Promise.all(
    [1, 2].map(() => w.admin.send("POST", "/periods/close", { month: "2026-01", reason })),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  const { seal } = replies.find(({ status }) => status === 200)!.body;
  expect(seal).toMatch(/^[0-9a-f]{64}$/);
  await deliverMail();
  await mailbox.close();
  const sealed = mailbox.letters.filter(({ text }) => text.includes(seal));
  expect(sealed.flatMap(({ to }) => to).sort()).toEqual([w.admin.email, w.auditor.email].sort());
});

async function expectTheWorkedExample() {
  expect(await report(`profit-and-loss?${JANUARY}`)).toMatchObject({
    income: "2000.00",
    expenses: "30750.00",
    profit: "-28750.00",
  });
  const sheet = await report("balance-sheet?asOf=2026-01-31");
  expect(sheet).toMatchObject({ assets: "971250.00", liabilities: "0.00", equity: "971250.00" });
  expect(columnOf(sheet, "assets", "amount").map(Number)).toEqual([25_000, 872_000, 75_000, -750]);
}

test("the worked example gives its figures, and keeps them when its repayment is reversed", async () => {
  travelTo("2026-02-03");
  await expectTheWorkedExample();
  await w.supervisor.post(`/repayments/${repayment.id}/reverse`, { reason });
  await expectTheWorkedExample();
  expect((await w.auditor.get("/journal?late=true")).items).toMatchObject([
    {
      on: "2026-01-28",
      postedOn: "2026-02-03",
      amount: "-25000.00",
      receiptNumber: repayment.receiptNumber,
      creditCode: "1200",
    },
  ]);
  expect((await report("balance-sheet")).tables[0].rows).toMatchObject([
    { values: { amount: "0.00", before: "25000.00" } },
    { values: { amount: "872000.00" } },
    { values: { amount: "100000.00", before: "75000.00", change: "25000.00" } },
    { values: { amount: "-750.00" } },
  ]);
});

test("a late payment counts for the member from its true date, and for the books from the day it is made", async () => {
  travelTo("2026-02-10");
  expect((await w.officer.get(`/loans/${loan.id}`)).daysOverdue).toBe(5);
  await w.repay(loan, "25000", { paidOn: "2026-01-30", reason }, w.supervisor);
  expect((await w.officer.get(`/loans/${loan.id}`)).daysOverdue).toBe(0);
  expect(await w.auditor.get("/reports/collections?from=2026-02-05&to=2026-02-10")).toMatchObject({
    ...{ collected: "25000.00", onTimePercent: "100.00" },
  });
  expect((await w.auditor.get("/reports/portfolio?asOf=2026-02-09")).principalOutstanding).toBe("100000.00");
  await expectTheWorkedExample();
});

test("the pack holds the statements and the seal", async () => {
  const [{ seal }] = (await w.auditor.get("/periods")).items;
  const { worksheets } = await workbookOf(await w.auditor.get("/periods/2026-01/pack?format=xlsx"));
  expect(worksheets.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["Profit and loss, income", "Balance sheet, assets", "Ratios", "Trial balance"]),
  );
  expect(JSON.stringify(worksheets[1]!.getSheetValues())).toContain(seal);
  expect(worksheets[0]!.getRow(4).values).toEqual([undefined, "Profit", -28_750]);
  const text = await textOf(await w.auditor.get("/periods/2026-01/pack"));
  for (const words of [seal, "Jan 2026 · Closed", "₦971,250.00"]) expect(text).toContain(words);
  await w.auditor.refused(422, "GET", "/periods/2026-02/pack");
});

test("PostgreSQL itself refuses an entry posted into a closed month", async () => {
  const day = new Date("2026-01-31");
  await expect(w.db.journalEntry.create({ data: { ...entry(""), on: day, postedOn: day } })).rejects.toThrow(
    /closed for January 2026/,
  );
});

test("a close waits for an entry that is on its way in, and payments wait for neither", async () => {
  travelTo("2026-03-02");
  const slow = await openConnection();
  await slow.query("BEGIN");
  await slow.query(
    `INSERT INTO "JournalEntry" ("on", "postedOn", kind, debit, credit, "amountKobo", "staffId", "sourceKind", "sourceId")
     VALUES ('2026-02-27', '2026-02-27', 'TEST', 'OTHER_EXPENSES', 'BANK', 700, $1, 'TEST', gen_random_uuid())`,
    [w.admin.id],
  );
  const closing = closeMonth(w.admin, "2026-02");
  await someoneWaits();
  await w.repay(loan, "100");
  await w.repay(loan, "200", { paidOn: "2026-02-28" });
  const day = new Date("2026-02-28");
  await expect(w.db.journalEntry.create({ data: { ...entry(""), on: day, postedOn: day } })).rejects.toThrow(
    /closed for February/,
  );
  await slow.query("COMMIT");
  await slow.end();

  expect(await closing).toMatchObject({ from: "2026-02-01", provision: "750.00" });
  expect((await report("profit-and-loss?from=2026-02-01&to=2026-02-28")).expenses).toBe("7.00");
  expect((await w.auditor.get("/reports/collections?from=2026-03-01")).collected).toBe("300.00");
  await expectBooksToAgree();
});

test("a transaction whose snapshot is older than a close starts again, and posts late", async () => {
  travelTo("2026-04-02");
  let tries = 0;
  await unsafeTransaction(
    async (tx) => {
      await tx.$queryRaw`SELECT set_config('app.today', '2026-04-02', true) FROM "Company"`;
      if (++tries === 1) await closeMonth(w.admin, "2026-03");
      await postEntries(tx, [entry("2026-03-31")]);
    },
    { snapshot: true },
  );
  expect(tries).toBe(2);
  expect((await w.auditor.get("/journal?account=EQUIPMENT")).items).toMatchObject([
    { on: "2026-03-31", postedOn: "2026-04-02" },
  ]);
});

test("a seal waits for an audit row that has its id and has not yet committed", async () => {
  travelTo("2026-06-02");
  const slow = await openConnection();
  await slow.query(`BEGIN; INSERT INTO "AuditEntry" (action) VALUES ('test.written')`);
  await w.newMember();
  const closing = closeMonth(w.admin, "2026-05");
  await expect
    .poll(
      () =>
        w.db
          .$queryRaw`SELECT 1 FROM pg_stat_activity WHERE pid <> pg_backend_pid() AND datname = current_database() AND query LIKE '%pg_locks%'`,
    )
    .not.toHaveLength(0);
  await slow.query("COMMIT");
  await slow.end();
  await closing;
  await expectBooksToAgree();
});

test("closing several months gives each its own provision and seal", async () => {
  // 74,700 is owed, and the instalment of 5 March is 26, then 56, then 87 days late.
  const { items } = await w.auditor.get("/periods");
  expect(items.map(({ month, provision }: any) => [month, Number(provision)])).toEqual([
    ["2026-05", 37_350],
    ["2026-04", 14_940],
    ["2026-03", 3735],
    ["2026-02", 750],
    ["2026-01", 750],
  ]);
  expect(new Set(items.map(({ seal }: any) => seal)).size).toBe(5);
});

test("only the latest month reopens, with a reason; it then takes entries, and closes under a new seal", async () => {
  const reopen = (status: number, body: object) => w.admin.refused(status, "POST", "/periods/reopen", body);
  expect((await reopen(409, { month: "2026-04", reason })).code).toBe("NOT_LATEST");
  expect((await reopen(409, { month: "2026-06", reason })).code).toBe("NOT_CLOSED");
  await reopen(422, { month: "2026-05" });
  const reopened = await w.admin.post("/periods/reopen", { month: "2026-05", reason });
  expect(reopened).toMatchObject({
    status: "REOPENED",
    warnings: [expect.stringContaining("exceptions report")],
  });
  expect((await report("profit-and-loss?from=2026-05-01&to=2026-05-31")).expenses).toBe("0.00");

  await w.repay(loan, "74700", { paidOn: "2026-05-31" });
  const closed = await closeMonth(w.admin, "2026-05");
  expect((await w.admin.get("/dashboard/company")).monthsToClose).toBe(0);
  expect(closed.provision).toBe("0.00");
  expect(closed.seal).not.toBe(reopened.seal);
  expect((await report("profit-and-loss?from=2026-05-01&to=2026-05-31")).expenses).toBe("-14940.00");
  await expectBooksToAgree();
});

test("seals survive a backup and a restore", async () => {
  const file = path.join(newBackupFolder(), "closed.potters");
  await withConnection((connection) => dumpSnapshot(connection, file));
  await restoreFile(file);
  await expectBooksToAgree();
  await expectTheWorkedExample();
});

test("verify names the month whose rows were changed behind the app", async () => {
  const change = (table: string, text: string) =>
    withConnection((connection) =>
      connection.query(
        `ALTER TABLE "${table}" DISABLE TRIGGER USER; UPDATE "${table}" ${text}; ALTER TABLE "${table}" ENABLE TRIGGER USER`,
      ),
    );
  await change("AuditEntry", `SET reason = 'Nothing to see' WHERE action = 'repayment.reversed'`);
  await change("JournalEntry", `SET "sourceId" = gen_random_uuid() WHERE debit = 'EQUIPMENT'`);
  await change("ClosedPosition", `SET "oldestDueOn" = NULL WHERE day = '2026-03-31'`);
  expect((await verifyBooks()).problems).toEqual([
    expect.stringMatching(/^Close of 2026-02: the seal is broken/),
    expect.stringMatching(/^Close of 2026-03: its positions call for a provision of 747.00/),
    expect.stringMatching(/^Close of 2026-04: the seal is broken/),
    "Reports: the sums for 2026-03-31 differ from the loans",
  ]);
});
