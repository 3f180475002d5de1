import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { statement, type Line } from "@/test/bank";
import { openBankStage } from "@/test/bank-stage";
import { expenseOf } from "@/test/books";
import { reason } from "@/test/mishaps";
import { daysAgo, expectBooksToAgree, hire, today } from "@/test/world";

const { w, bank, loan, otherLoan, transfer, isConfirmed } = openBankStage();
const statuses = async () => (await bank.lines()).map(({ status }: any) => status);
const accept = ({ id, suggestions: [{ entries, charge }] }: any) =>
  w.admin.post(`/bank-lines/${id}/match`, { entryIds: entries.map((entry: any) => entry.id), charge });

test("a line matches by itself only when its reference and amount agree with one entry", async () => {
  const inColumn = await transfer("1000", "ft-2026/001");
  const inNarration = await transfer("2000", "NIP 77001");
  const wrongAmount = await transfer("3000", "REF90003");
  const noReference = await transfer("4000");
  const twice = [
    await transfer("5000", "REF90005"),
    await transfer("5000", "REF90005", { loanId: otherLoan.id }),
  ];
  expect(await isConfirmed(inColumn)).toBe(false);
  expect(await isConfirmed(await w.repay(loan, "100"))).toBe(true);

  const { counts } = await bank.import([
    [today(), "1000", "Transfer", "FT2026001"],
    [today(), "2000", "GTB/Someone/nip-77001/thanks"],
    [today(), "300", "Transfer", "REF90003"],
    [today(), "4000"],
    [today(), "5000", "Transfer", "REF90005"],
  ]);
  expect(counts.matched).toBe(2);
  expect(await statuses()).toEqual(["MATCHED", "MATCHED", "UNMATCHED", "SUGGESTED", "SUGGESTED"]);
  expect((await bank.lines("&status=SUGGESTED")).length).toBe(2);
  for (const repayment of [inColumn, inNarration]) expect(await isConfirmed(repayment)).toBe(true);
  for (const repayment of [wrongAmount, noReference, ...twice])
    expect(await isConfirmed(repayment)).toBe(false);
});

test("a member's name, code or phone makes a suggestion, and posting from it repays the loan once", async () => {
  const narrations = [
    "NIP/GTB/ADEBAYO MARY OLA/loan",
    `for ${loan.borrowerCode}`,
    "USSD 2348031234567",
    "Adebayo Stores",
  ];
  await bank.import(
    narrations.map((narration, index) => [daysAgo(10), `70${index}`, narration, `POST${index}`]),
  );
  expect(await statuses()).toEqual(["SUGGESTED", "SUGGESTED", "SUGGESTED", "UNMATCHED"]);
  const [line] = await bank.lines();
  expect(line.namedMembers).toMatchObject([{ loanId: loan.id }]);

  const row = { id: randomUUID(), loanId: loan.id, amount: "700" };
  const post = (rows: object[]) => w.admin.send("POST", `/bank-lines/${line.id}/post`, { rows });
  expect((await post([{ ...row, amount: "7000" }])).status).toBe(422);
  expect((await Promise.all([post([row]), post([row])])).map(({ status }) => status)).toEqual([200, 200]);
  expect((await post([{ ...row, id: randomUUID() }])).status).toBe(409);
  expect(await w.officer.get(`/repayments/${row.id}`)).toMatchObject({
    paidOn: daysAgo(10),
    reference: "POST0",
    isConfirmed: true,
  });
  expect(await bank.entries()).toMatchObject([{ amount: "700.00" }]);
});

test("one line can be shared out among loans and savings, but not posted over an officer's entry", async () => {
  await transfer("600");
  await bank.import([[today(), "995", "Union"]]);
  const [{ id }] = await bank.lines();
  const rows = [
    { id: randomUUID(), loanId: loan.id, amount: "600" },
    { id: randomUUID(), memberId: otherLoan.memberId, amount: "400" },
  ];
  expect((await w.admin.refused(422, "POST", `/bank-lines/${id}/post`, { rows, charge: "5" })).code).toBe(
    "POSSIBLE_DUPLICATE",
  );
  const { entries } = await w.admin.post(`/bank-lines/${id}/post`, { rows, charge: "5", reason });
  expect(entries.map(({ amount }: any) => amount).sort()).toEqual(["-5.00", "400.00", "600.00"]);
  expect((await w.admin.get(`/members/${otherLoan.memberId}/savings`)).balance).toBe("400.00");
});

test("a union's transfer and a payout less its fee each take one tap, with the charge as an expense", async () => {
  await transfer("1000", "UNION5501");
  await transfer("500", "UNION5501", { loanId: otherLoan.id });
  const member = await w.newMember({ firstName: "Bola", lastName: "Eze" });
  const approved = await w.approvedLoan({ memberId: member.id, type: { processingFee: "200" } });
  await w.supervisor.post(`/loans/${approved.id}/disburse`, { method: "TRANSFER", accountId: bank.id });
  await bank.import([
    [today(), "1492.50", "Transfer", "UNION5501"],
    [today(), "-9826.88", "To EZE BOLA"],
  ]);
  const matched = [];
  for (const line of await bank.lines())
    matched.push((await accept(line)).entries.map(({ amount }: any) => amount));
  expect(matched).toEqual([
    ["1000.00", "500.00", "-7.50"],
    ["-10000.00", "200.00", "-26.88"],
  ]);
  expect(await bank.reconciliation()).toMatchObject({ difference: "0.00", isReconciled: true });
});

test("a match must add up, uses an entry once, and stays undone", async () => {
  const repayment = await transfer("1000", "UNDO12345");
  await bank.import([
    [today(), "1000", "Transfer", "UNDO12345"],
    [today(), "1000"],
    [today(), "990"],
    [today(), "-1000"],
  ]);
  const [first, second, short, out] = await bank.lines();
  const entryIds = [first.entries[0].id];
  await w.admin.refused(409, "POST", `/bank-lines/${second.id}/match`, { entryIds });

  await w.admin.post(`/bank-lines/${first.id}/unmatch`, { reason });
  expect(await isConfirmed(repayment)).toBe(false);
  expect(await w.admin.post("/bank-lines/match-by-reference", { accountId: bank.id })).toEqual({
    matched: 0,
  });
  await w.admin.refused(422, "POST", `/bank-lines/${short.id}/match`, { entryIds });
  await w.admin.refused(422, "POST", `/bank-lines/${out.id}/match`, { entryIds, charge: "2000" });
  const race = await Promise.all(
    [first, second].map(({ id }) => w.admin.send("POST", `/bank-lines/${id}/match`, { entryIds })),
  );
  expect(race.map(({ status }) => status).sort()).toEqual([200, 409]);
});

test("reversing a matched repayment frees its line, and moving one keeps the match", async () => {
  const [reversed, moved] = [await transfer("1000", "REV100001"), await transfer("2000", "MOV100002")];
  await bank.import([
    [today(), "1000", "Transfer", "REV100001"],
    [today(), "2000", "Transfer", "MOV100002"],
  ]);
  await w.supervisor.post(`/repayments/${reversed.id}/reverse`, { reason });
  const arrived = await w.supervisor.post(`/repayments/${moved.id}/move`, { toLoanId: otherLoan.id, reason });
  expect(await bank.lines()).toMatchObject([
    { status: "UNMATCHED" },
    { status: "MATCHED", entries: [{ sourceId: arrived.id }] },
  ]);
  expect(await isConfirmed(arrived)).toBe(true);
  await expectBooksToAgree();
});

test("charges become expenses at once, and a large line is not taken for one on its wording", async () => {
  await bank.import([
    [today(), "-50", "Stamp duty"],
    [today(), "-50", "Stamp duty"],
    [today(), "-90000", "COMMISSION"],
  ]);
  const record = () => w.admin.post("/bank-lines/expenses", { accountId: bank.id });
  expect([await record(), await record()]).toEqual([
    { count: 2, amount: "100.00" },
    { count: 0, amount: "0.00" },
  ]);
  const lineIds = [(await bank.lines("&status=OPEN"))[0].id];
  await w.admin.refused(422, "POST", "/bank-lines/expenses", { lineIds });
  await w.admin.refused(422, "POST", "/bank-lines/expenses", {
    lineIds,
    reason,
    expenseAccountId: "WRITE_OFFS",
  });
  const { warnings } = await w.admin.post("/bank-lines/expenses", {
    lineIds,
    reason,
    expenseAccountId: "RENT",
  });
  expect(warnings.join()).toContain("one person may pay alone");
  expect((await bank.reconciliation()).booksBalance).toBe("-90100.00");
});

test("a held transfer keeps its match when posted and moved, and one taken off the books leaves no item", async () => {
  const own = await w.activeLoan({ disbursedOn: daysAgo(40) });
  const rows = ["HELD70001", "HELD70002"].map((reference) => ({
    id: randomUUID(),
    loanId: own.id,
    amount: "700",
    method: "TRANSFER",
    reference,
  }));
  for (const row of rows)
    await w.officer.post(`/unions/${w.union.id}/collections`, {
      id: randomUUID(),
      collectedOn: daysAgo(6),
      rows: [row],
    });
  await w.admin.post("/imports/bank-statement", statement([[daysAgo(6), "700", "Transfer", "HELD70001"]]));
  await w.supervisor.post(`/suspense/${rows[0]!.id}/resolve`, { outcome: "POSTED", reason });
  await w.supervisor.post(`/suspense/${rows[1]!.id}/resolve`, { outcome: "RETURNED", reason });
  await w.supervisor.post(`/repayments/${rows[0]!.id}/move`, { toLoanId: otherLoan.id, reason });
  expect((await w.admin.get("/bank-entries?accountId=BANK&unconfirmed=true")).items).toEqual([]);
  expect(await w.admin.get(`/bank-reconciliation?asOf=${today()}`)).toMatchObject({
    isReconciled: true,
    difference: "0.00",
  });
  await expectBooksToAgree();
});

test("taking a matched held transfer off the books frees its line", async () => {
  const row = {
    id: randomUUID(),
    loanId: loan.id,
    amount: "801",
    method: "TRANSFER",
    reference: "HELD80001",
  };
  await w.officer.post(`/unions/${w.union.id}/collections`, {
    id: randomUUID(),
    collectedOn: daysAgo(5),
    rows: [row],
  });
  const file = statement([[daysAgo(5), "801", "Transfer", "HELD80001"]], "700");
  expect((await w.admin.post("/imports/bank-statement", file)).counts.matched).toBe(1);
  await w.supervisor.post(`/suspense/${row.id}/resolve`, { outcome: "RETURNED", reason });
  expect((await w.admin.get("/bank-lines?q=HELD80001")).items).toMatchObject([{ status: "UNMATCHED" }]);
  await expectBooksToAgree();
});

test("small charges are shown once one person's add up, whether they are lines or differences in a match", async () => {
  // A new admin, whose total starts at nothing.
  const admin = await hire("ADMIN");
  const fees = (count: number): Line[] =>
    Array.from({ length: count }, () => [today(), "-2000", "Stamp duty"]);
  await transfer("200000");
  await bank.import([...fees(32), [today(), "199000"]]);
  const lines = await bank.lines();
  const ids = lines.filter(({ isCharge }: any) => isCharge).map(({ id }: any) => id);
  const record = (lineIds: string[], fields = {}) =>
    admin.post("/bank-lines/expenses", { lineIds, ...fields });

  expect((await record(ids.slice(0, 10))).warnings).toBeUndefined();
  const banked = lines.find(({ isCharge }: any) => !isCharge);
  const entryIds = (await bank.entries())
    .filter(({ amount }: any) => amount === "200000.00")
    .map(({ id }: any) => id);
  const { warnings } = await admin.post(`/bank-lines/${banked.id}/match`, { entryIds, charge: "1000" });
  expect(warnings.join()).toContain("come to ₦21,000.00");

  // An ordinary expense carries the total past the next multiple, and the next line shows it.
  expect((await record(ids.slice(10, 19))).warnings).toBeUndefined();
  await admin.post("/expenses", expenseOf("1500", { accountId: "BANK_CHARGES" }));
  expect((await record([ids[19]])).warnings.join()).toContain("come to ₦42,500.00");

  // Under another account's name they are payouts like any other.
  const elsewhere = await record(ids.slice(20), { expenseAccountId: "TRANSPORT" });
  expect(elsewhere.warnings.join()).toContain("that one person may pay alone");
});
