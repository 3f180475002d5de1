import { randomUUID } from "node:crypto";
import { afterEach, beforeAll, expect, test } from "vitest";
import { createLedgerWorld, type LedgerWorld } from "@/test/ledgers";
import { daysAgo, expectBooksToAgree } from "@/test/world";

let w: LedgerWorld;
beforeAll(async () => {
  w = await createLedgerWorld();
});
afterEach(expectBooksToAgree);

const reason = { reason: "The wrong file" };
const run = async (kind: string, file: string) => (await w.admin.post(`/imports/${kind}`, file)).id as string;
const undo = (id: string) => w.admin.post(`/imports/${id}/undo`, reason);
const refusalOf = async (id: string) =>
  (await w.admin.refused(409, "POST", `/imports/${id}/undo`, reason)).message;
const loan = async (number: string) => (await w.admin.get(`/loans?q=${number}`)).items[0];
const books = () =>
  w.db
    .$queryRaw`SELECT debit, credit, sum("amountKobo") FROM "JournalEntry" GROUP BY 1, 2 HAVING sum("amountKobo") <> 0 ORDER BY 1, 2`;

test("undoing repayments reopens the loans, raises a sign, and lets the file in again", async () => {
  const before = await books();
  const file = "Loan,Date,Amount\nTL1,2026-01-12,61000\nTL2,2026-01-12,5000\nTL2,2026-01-19,5000";
  const id = await run("repayments", file);
  expect((await loan("TL1")).status).toBe("COMPLETED");
  expect(await undo(id)).toMatchObject({
    undoReason: reason.reason,
    warnings: [expect.stringContaining("₦71,000.00")],
  });
  expect(await loan("TL1")).toMatchObject({ status: "ACTIVE", outstanding: "60000.00" });
  expect(await books()).toEqual(before);
  expect(await w.db.loanEvent.count({ where: { reverses: { batchId: id } } })).toBe(3);
  expect(await w.db.auditEntry.count({ where: { recordId: id, action: "import.undone" } })).toBe(1);
  expect(await refusalOf(id)).toMatch(/already been undone/);
  expect(await w.admin.post("/imports/repayments", file)).toMatchObject({ counts: { new: 3, warnings: 1 } });
});

test("a later repayment, or a move, stands in the way until it is reversed", async () => {
  const id = await run("repayments", "Loan,Date,Amount\nTL3,2026-01-12,5000");
  const { id: loanId } = await loan("TL3");
  const [imported] = (await w.admin.get(`/repayments?batchId=${id}`)).items;
  const later = await w.officer.post("/repayments", {
    id: randomUUID(),
    loanId,
    amount: "100",
    method: "CASH",
  });
  expect(await refusalOf(id)).toContain(`TL3 has a later repayment, ${later.receiptNumber}.`);
  await w.admin.post(`/repayments/${later.id}/reverse`, reason);
  expect(await w.admin.get(`/imports/${id}/undo`)).toEqual({ obstacles: [], obstacleCount: 0 });

  const { id: toLoanId } = await loan("TL4");
  await w.admin.post(`/repayments/${imported.id}/move`, { toLoanId, ...reason });
  expect(await refusalOf(id)).toMatch(/TL3 had a repayment moved/);
  const [moved] = (await w.admin.get(`/repayments?loanId=${toLoanId}`)).items;
  await w.admin.post(`/repayments/${moved.id}/reverse`, reason);
  await undo(id);
  expect((await loan("TL3")).outstanding).toBe("60000.00");
});

test("a whole move-in is undone last step first, and then comes in again under the same numbers", async () => {
  const before = await books();
  const files = {
    unions: `Union,Officer\nOwode,${w.officer.email}`,
    members: "Code,First name,Last name,Union,BVN\nU1,Ada,Undone,Owode,22200000077",
    loans: `Loan no,Code,Loan type,Principal,Instalments,Date,Paid,Fee paid,Status\nUL1,U1,Market Weekly,6000,12,${daysAgo(30)},500,100,Defaulted`,
    savings: "Code,Balance\nU1,900",
    shares: "Code,Shares\nU1,3",
  };
  const moveIn = async () => {
    const ids = [];
    for (const [kind, file] of Object.entries(files)) ids.push(await run(kind, file));
    return ids;
  };
  const ids = await moveIn();
  expect(await refusalOf(ids[0]!)).toMatch(/Owode has members/);
  expect(await refusalOf(ids[1]!)).toMatch(/Ada Undone \(U1\) has a loan\. .* has savings or shares/);
  for (const id of ids.toReversed()) await undo(id);
  expect(await books()).toEqual(before);
  for (const path of ["/unions?q=Owode", "/members?q=Undone", "/loans?q=UL1"])
    expect((await w.admin.get(path)).items).toEqual([]);
  for (const path of ["/repayments", "/savings/entries", "/audit-log", "/journal"]) await w.admin.get(path);
  await expectBooksToAgree();

  expect(await moveIn()).not.toContain(null);
  expect(await loan("UL1")).toMatchObject({ outstanding: "5500.00" });
});

test("savings that have been drawn on stay, and two undos at once take the money back once", async () => {
  const [ada, bola] = [await w.newMember(), await w.newMember()];
  const drawn = await run("savings", `Code,Balance\n${ada.code},900`);
  await w.withdraw(ada, "400");
  expect(await refusalOf(drawn)).toMatch(/has a later entry in that passbook, RC/);
  expect(await w.saved(ada)).toBe("500.00");

  await w.deposit(bola, "50");
  const id = await run("savings", `Code,Balance\n${bola.code},900`);
  const both = await Promise.all([1, 2].map(() => w.admin.send("POST", `/imports/${id}/undo`, reason)));
  expect(both.map(({ status }) => status === 409).sort()).toEqual([false, true]);
  expect(await w.saved(bola)).toBe("50.00");
});

test("undoing loans is shown even when their payouts were reversed first", async () => {
  const { code } = await w.newMember();
  const id = await run(
    "loans",
    `Loan no,Code,Loan type,Principal,Instalments,Date,Paid\nUL9,${code},Market Weekly,6000,12,${daysAgo(30)},0`,
  );
  await w.admin.post(`/loans/${(await loan("UL9")).id}/reverse-disbursement`, reason);
  expect((await undo(id)).warnings).toEqual([expect.stringContaining("₦6,000.00")]);
});
