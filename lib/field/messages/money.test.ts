// What members are told of their money.
import { randomUUID } from "node:crypto";
import { expect, test, vi } from "vitest";
import { Connection } from "@/lib/platform/db/connection";
import { openBank } from "@/test/bank";
import { savingsEntry, savingsPath } from "@/test/passbooks";
import { collectionsOf, sheetOf } from "@/test/sheets";
import { openTextingWorld, written } from "@/test/texting";
import { daysAgo, today } from "@/test/world";

const w = openTextingWorld();
const reason = "A mistake";
const depositOf = ({ id }: { id: string }, amount: string) => ({ id: randomUUID(), memberId: id, amount });

test("a member hears of a payout, a payment and their reversals, with what is left and the office's number", async () => {
  const member = await w.withPhone({ firstName: "Ọláolúwa" });
  const loan = await w.activeLoan({ memberId: member.id, principal: "11000" });
  expect(await w.news()).toEqual(["We lent you N11,000; you owe N11,000."]);
  const repayment = await w.repay(loan, "2750");
  const text = `Olaoluwa, ${written(today())}: We got N2,750 for your loan; N8,250 is left. Queries: 08095550100`;
  expect(await w.sent()).toMatchObject([{ to: member.phone, text }]);
  await w.supervisor.post(`/repayments/${repayment.id}/reverse`, { reason });
  expect(await w.news()).toEqual(["Payment of N2,750 reversed; you owe N11,000."]);
  await w.admin.post(`/loans/${loan.id}/reverse-disbursement`, { reason });
  expect(await w.news()).toEqual(["Our payout of N11,000 to you was reversed; you owe N0."]);
});

test("a sheet sends each member one message for loan and savings together, none when it is sent again, and one when it is reversed", async () => {
  const [both, twice] = [await w.borrower(), await w.borrower()];
  const rows: [any, string][] = [
    [both.loan, "2500"],
    [twice.loan, "100"],
    [twice.loan, "200.50"],
    [await w.activeLoan(), "100"],
  ];
  const sheet = sheetOf(rows, { deposits: [depositOf(both.member, "500")] });
  await w.officer.post(collectionsOf(w.union), sheet);
  await w.officer.post(collectionsOf(w.union), sheet);
  expect((await w.news()).sort()).toEqual([
    "We got N2,500 for your loan; N7,500 is left. We got N500 for savings; you have N500.",
    "We got N300.50 for your loan; N9,699.50 is left.",
  ]);
  await w.supervisor.post(`/collections/${sheet.id}/reverse`, { reason });
  expect((await w.news()).sort()).toEqual([
    "Payment of N2,500 reversed; you owe N10,000. Deposit of N500 reversed; you have N0.",
    "Payment of N300.50 reversed; you owe N10,000.",
  ]);
});

test("cash in suspense is told of, and so is the claim that it was given back", async () => {
  const { loan } = await w.borrower({ disbursedOn: daysAgo(20) });
  const sheet = sheetOf([[loan, "1000"]], { collectedOn: daysAgo(10) });
  await w.officer.post(collectionsOf(w.union), sheet);
  expect(await w.news()).toEqual(["We got N1,000, which the office is checking."]);
  await w.supervisor.post(`/suspense/${sheet.rows[0]!.id}/resolve`, { outcome: "RETURNED", reason });
  expect(await w.news()).toEqual(["The N1,000 being checked is recorded as given back to you."]);
});

test("savings and shares are told of, and what is refused is not", async () => {
  const { member, loan } = await w.borrower({ disbursedOn: daysAgo(20) });
  await w.deposit(member, "3000");
  const withdrawal = await w.withdraw(member, "1000");
  await w.supervisor.refused(422, "POST", savingsPath(member), savingsEntry("WITHDRAWAL", "9000"));
  await w.admin.post(`/savings/entries/${withdrawal.id}/reverse`, { reason });
  await w.supervisor.post(`/loans/${loan.id}/pay-from-savings`, {
    entryId: randomUUID(),
    amount: "700",
    reason,
  });
  await w.trade(member, "PURCHASE", 3);
  expect((await w.news()).sort()).toEqual([
    "N1,000 is back in savings; you have N3,000.",
    "We got N3,000 for savings; you have N3,000.",
    "We got N300 for shares; you hold N300.",
    "We got N700 for your loan; N9,300 is left. N700 came from savings; you have N2,300.",
    "We paid you N1,000 from savings; you have N2,000.",
  ]);
});

test("a union's payout gives each fee, a top-up what it settled, and leaving what was paid out", async () => {
  const { member, loan } = await w.borrower();
  const loanTypeId = (await w.newLoanType({ processingFee: "500" })).id;
  const application = { memberId: member.id, loanTypeId, principal: "30000", instalments: 4, submit: true };
  const topUp = await w.officer.post("/loans", { ...application, settlesLoanId: loan.id });
  await w.supervisor.post(`/loans/${topUp.id}/approve`);
  const other = await w.approvedLoan({ memberId: (await w.withPhone()).id });
  const payout = { id: randomUUID(), loanIds: [topUp.id, other.id], method: "CASH" };
  await w.supervisor.post(`/unions/${w.union.id}/disbursements`, payout);
  expect((await w.news()).sort()).toEqual([
    "We lent you N10,000; you owe N10,000.",
    "We lent you N30,000; you owe N30,000. The fee was N500. N10,000 went to settle a loan.",
  ]);

  await w.officer.post(`/loans/${other.id}/pay-off`, { id: randomUUID(), amount: "10000", method: "CASH" });
  expect(await w.news()).toEqual(["We got N10,000 for your loan; N0 is left."]);
  await w.deposit(member, "32000");
  await w.sent();
  await w.admin.post(`/members/${member.id}/close`, {
    id: randomUUID(),
    kind: "LEFT",
    method: "CASH",
    reason,
  });
  expect(await w.news()).toEqual([
    "Your account is closed; we paid out N2,000. N30,000 went to settle a loan.",
  ]);
});

test("a transfer is told of, whether it comes on a sheet or from the bank's statement", async () => {
  const { loan } = await w.borrower();
  const row = { id: randomUUID(), loanId: loan.id, amount: "300", method: "TRANSFER", reference: "FT123" };
  await w.officer.post(collectionsOf(w.union), sheetOf([], { rows: [row] }));
  expect(await w.news()).toEqual(["We got N300 for your loan; N9,700 is left."]);
  const bank = await openBank(w);
  await bank.import([[today(), "700"]]);
  const rows = [{ id: randomUUID(), loanId: loan.id, amount: "700" }];
  await w.admin.post(`/bank-lines/${(await bank.lines())[0].id}/post`, { rows });
  expect(await w.news()).toEqual(["We got N700 for your loan; N9,000 is left."]);
});

test("a moved payment is told to both members", async () => {
  const [from, to] = [await w.borrower(), await w.borrower()];
  const { id } = await w.repay(from.loan, "400");
  await w.sent();
  await w.supervisor.post(`/repayments/${id}/move`, { toLoanId: to.loan.id, reason });
  expect(Object.fromEntries((await w.sent()).map(({ to, text }) => [to, text]))).toEqual({
    [from.member.phone]: expect.stringContaining("N400 reversed"),
    [to.member.phone]: expect.stringContaining("We got N400"),
  });
});

test("the borrower of an assigned loan is told, and their union's officer cannot read its figures", async () => {
  const { member, loan } = await w.borrower();
  await w.admin.post(`/loans/${loan.id}/assign`, { officerId: w.otherOfficer.id, reason });
  await w.repay(loan, "100", {}, w.otherOfficer);
  await w.deposit(member, "50");
  expect(await w.sent()).toHaveLength(2);
  const path = `/members/${member.id}/messages`;
  expect((await w.officer.get(path)).items).toMatchObject([{ kind: "deposit", status: "SENT" }]);
  expect((await w.auditor.get(path)).items).toHaveLength(3);
  await w.otherOfficer.refused(404, "GET", path);
});

test("an import sends nothing, and nor does undoing it", async () => {
  const { member, loan } = await w.borrower();
  const figures = async () => [(await w.admin.get(`/loans/${loan.id}`)).paid, await w.saved(member)];
  await w.admin.post("/imports/repayments", `Loan number,Amount,Date\n${loan.loanNumber},100,${today()}`);
  await w.admin.post("/imports/savings", `Member code,Balance\n${member.code},500`);
  expect(await figures()).toEqual(["100.00", "500.00"]);
  for (const { id } of (await w.admin.get("/imports?limit=2")).items)
    await w.admin.post(`/imports/${id}/undo`, { reason });
  expect(await figures()).toEqual(["0.00", "0.00"]);
  expect(await w.sent()).toEqual([]);
});

test("a sheet costs one more statement with SMS on, and with it off none", async () => {
  const borrowers = [await w.borrower(), await w.borrower()];
  async function statementsOfSheet() {
    const query = vi.spyOn(Connection.prototype, "query");
    const deposits = borrowers.map(({ member }) => depositOf(member, "1"));
    await w.officer.post(
      collectionsOf(w.union),
      sheetOf(
        borrowers.map(({ loan }) => [loan, "1"]),
        { deposits },
      ),
    );
    const texts = query.mock.calls.map(([statement]: any) => String(statement.text));
    query.mockRestore();
    return texts.filter((text) => /sms/i.test(text));
  }
  expect(await statementsOfSheet()).toHaveLength(1);
  await w.admin.ok("DELETE", "/settings/sms");
  expect(await statementsOfSheet()).toEqual([]);
  await w.admin.ok("PUT", "/settings/sms", w.termii.settings);
  expect(await w.sent()).toEqual([]);
});
