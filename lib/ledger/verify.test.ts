import { expect, test } from "vitest";
import { createWorld, daysAgo } from "@/test/world";
import { verifyBooks } from "./verify";

test("verify names each way in which events, balances and the journal can differ", async () => {
  const w = await createWorld();
  const [a, b, c] = [await w.activeLoan(), await w.activeLoan(), await w.activeLoan()];
  await w.repay(a, "2500");
  expect(await verifyBooks()).toEqual({ loans: 3, problems: [], problemCount: 0 });

  await w.db.loan.update({ where: { id: a.id }, data: { outstandingKobo: { increment: 1 } } });
  await w.db.instalment.updateMany({
    where: { loanId: b.id, number: 2 },
    data: { paidKobo: 1, outstandingKobo: { decrement: 1 } },
  });
  const stray = {
    on: new Date(daysAgo(1)),
    postedOn: new Date(daysAgo(1)),
    sourceKind: "LOAN",
    kind: "REPAYMENT",
    debit: "BANK",
    credit: "LOANS",
    amountKobo: 1,
    staffId: w.admin.id,
    sourceId: c.id,
  };
  await w.db.journalEntry.create({ data: { ...stray, loanId: c.id } });
  await w.db.journalDay.updateMany({ where: { debit: "STAFF_CASH" }, data: { amountKobo: 7 } });

  const report = (await verifyBooks()).problems.join("\n");
  expect(report).toContain(`${a.loanNumber}: outstandingKobo is 750001, but the events give 750000`);
  expect(report).toContain(`${b.loanNumber}: instalment 2: paidKobo is 1`);
  expect(report).toContain(`${c.loanNumber}: the journal is off by 0.01`);
  expect(report).toMatch(/the sum for .* is off by -2499\.93/);
  expect(report).toMatch(/the running sums for .* differ from its days/);
  expect(report).toContain("LOANS stands at 27499.99, but the loans add up to 27500.00");
});

test("a back-dated payment restates later ones, so the journal is right as of each day", async () => {
  const w = await createWorld();
  const loan = await w.activeLoan({
    instalments: 1,
    disbursedOn: daysAgo(3),
    type: { annualRatePercent: "52" },
  });
  await w.repay(loan, "500");
  await w.repay(loan, "60", { paidOn: daysAgo(2) });
  const income = await w.db.journalEntry.groupBy({
    by: ["on"],
    where: { credit: "INTEREST_INCOME" },
    _sum: { amountKobo: true },
    orderBy: { on: "asc" },
  });
  expect(income.map((day) => day._sum.amountKobo)).toEqual([60_00n, 40_00n]);
});
