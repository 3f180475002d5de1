// What the matches prove, who may confirm or read it, and how it could be faked.
import { expect, test } from "vitest";
import { verifyBooks } from "@/lib/ledger/verify";
import { NO_ORIGIN } from "@/lib/platform/operations/audit";
import { transactAs, type Context } from "@/lib/platform/operations/context";
import { openBankStage } from "@/test/bank-stage";
import type { Client } from "@/test/client";
import { reason } from "@/test/mishaps";
import { daysAgo, expectBooksToAgree, hire, today } from "@/test/world";
import { bankReconciled } from "./overview";
import { ownStatement } from "./safeguards";

const { w, bank, transfer, isConfirmed } = openBankStage();
const as = <Result>(who: Client, work: (context: Context) => Promise<Result>) =>
  transactAs({ identity: { userId: who.id }, origin: NO_ORIGIN }, work);

test("the reconciliation's items lead from the books' balance to the bank's, on any day", async () => {
  const dated = (days: number) => ({ paidOn: daysAgo(days), reason });
  await transfer("300", "OLD300001", dated(30), w.supervisor);
  await transfer("1000", "LATE10001", dated(9), w.supervisor);
  await transfer("60000", "NEVER6001", dated(8), w.supervisor);
  await bank.import(
    [
      [daysAgo(10), "-25"],
      [daysAgo(9), "-400"],
      [daysAgo(6), "400"],
      [daysAgo(6), "1000", "In", "LATE10001"],
    ],
    "500",
  );
  const [, out, back] = await bank.lines();
  await w.admin.post(`/bank-lines/${out.id}/cancel`, { oppositeId: back.id, reason });

  expect(await bank.reconciliation(`&asOf=${daysAgo(7)}`)).toMatchObject({
    ...{ booksBalance: "61300.00", opening: "200.00", statementBalance: "75.00", isReconciled: false },
    inBankOnly: { count: 1, amount: "-25.00" },
    inBooksOnly: { count: 1, amount: "-60000.00" },
    inTransit: { count: 2, amount: "-1400.00" },
  });
  expect(await bank.differences()).toMatchObject([
    { side: "inBankOnly", ageDays: 4, enteredByName: null },
    { side: "inBooksOnly", ageDays: 2, enteredByName: expect.stringContaining("supervisor") },
  ]);
  const item = await as(w.admin, (context) => bankReconciled(context, { from: null, to: daysAgo(6) }));
  expect(item).toMatchObject({ isDone: false, detail: expect.stringContaining("has 2 unmatched items") });
});

test("only an admin who did not enter money confirms it, and the statement's silence still shows", async () => {
  const own = await transfer("100", "OWN100001", {}, w.admin);
  await w.admin.refused(403, "POST", `/unconfirmed-money/${own.id}/confirm`, { reason });
  const repayment = await transfer("200", "HAND20001", { paidOn: daysAgo(1) });
  await bank.import([
    [daysAgo(2), "1"],
    [today(), "1"],
  ]);
  const { warnings } = await w.admin.post(`/unconfirmed-money/${repayment.id}/confirm`, { reason });
  expect(warnings.join()).toContain("does not show this ₦200.00");
  expect(await bank.entries()).toMatchObject([
    { isConfirmed: true, isMissing: true },
    { isConfirmed: false, isMissing: false },
  ]);
  await w.admin.refused(409, "POST", `/unconfirmed-money/${repayment.id}/confirm`, { reason });
});

test("a receipt and an expense that cancel inside a match are shown", async () => {
  await transfer("100");
  await transfer("15000", "MADEUP001");
  await bank.import([
    [today(), "-15000"],
    [today(), "100"],
  ]);
  const [out, line] = await bank.lines();
  await w.admin.post("/bank-lines/expenses", { lineIds: [out.id], reason });
  await w.admin.post(`/bank-lines/${out.id}/unmatch`, { reason });
  const entryIds = (await bank.entries()).map(({ id }: any) => id);
  const { warnings } = await w.admin.post(`/bank-lines/${line.id}/match`, { entryIds });
  expect(warnings.join()).toContain("₦15,000.00 in and out cancel each other");
});

test("search finds a reference in scope, and row-level security hides the bank from staff", async () => {
  const { id, receiptNumber } = await transfer("100", "Find-Me 4411");
  await bank.import([[today(), "100", "Transfer", "FINDME4411"]]);
  const hits = async (who: Client, q = "findme-4411") =>
    (await who.get(`/search?q=${q}`)).references.map(({ href }: any) => href);
  for (const q of [undefined, receiptNumber]) expect(await hits(w.officer, q)).toEqual([`/repayments/${id}`]);
  for (const who of [w.teammate, w.otherSupervisor]) expect(await hits(who)).toEqual([]);
  expect(await hits(w.auditor)).toHaveLength(2);

  const counts = ({ tx }: Context) => tx.$queryRaw<
    any[]
  >`SELECT id::text FROM "BankLine" UNION ALL SELECT id::text FROM "BankEntry"
    UNION ALL SELECT id::text FROM "BankStatement"`;
  for (const who of [w.officer, w.supervisor]) expect(await as(who, counts)).toEqual([]);
  await expect(
    as(w.admin, ({ tx }) => tx.$executeRaw`UPDATE "BankLine" SET "amountKobo" = 1`),
  ).rejects.toThrow(/permission denied/);
});

test("with safeguards on, an admin's own statement confirms none of their own money, and hides no shortfall", async () => {
  const second = await hire("ADMIN");
  const signs = () =>
    as(w.auditor, (context) => context.tx.$queryRaw<any[]>(ownStatement.standing!(context)));
  await w.db.company.updateMany({ data: { safeguardsEnabled: true } });
  const own = await transfer("777777", "FAKE77001", {}, w.admin);
  await transfer("100000", "SHORT1001");
  await bank.import([
    [today(), "777777", "Transfer", "FAKE77001"],
    [today(), "40000"],
  ]);
  expect(await isConfirmed(own)).toBe(false);
  expect(await signs()).toContainEqual(
    expect.objectContaining({ staffId: w.admin.id, amountKobo: 77_777_700n }),
  );
  await second.post(`/unconfirmed-money/${own.id}/confirm`, { reason });
  expect(await isConfirmed(own)).toBe(true);

  const [[line], [entry]] = [await bank.lines("&status=OPEN"), await bank.entries("&unmatched=true")];
  const refusal = await w.admin.refused(422, "POST", `/bank-lines/${line.id}/match`, {
    entryIds: [entry.id],
    charge: "60000",
  });
  expect(refusal.code).toBe("SAFEGUARD");
  await w.db.company.updateMany({ data: { safeguardsEnabled: false } });
});

test("verify finds a match, an entry and a file that were tampered with", async () => {
  await transfer("100", "TAMPER001");
  await bank.import([[today(), "100", "Transfer", "TAMPER001"]]);
  await expectBooksToAgree();
  await w.db.bankEntry.updateMany({ where: { accountId: bank.id }, data: { amountKobo: 1 } });
  await w.db.bankStatement.updateMany({
    where: { accountId: bank.id },
    data: { file: Buffer.from("other") },
  });
  expect((await verifyBooks()).problems).toEqual([
    expect.stringContaining("differs from the journal by -99.99"),
    expect.stringContaining("is matched to 0.01, and should be to 100.00"),
    expect.stringContaining("have changed since it was imported"),
  ]);
});
