import { randomUUID } from "node:crypto";
import pg from "pg";
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { reason } from "@/test/mishaps";
import { createSavingWorld, savingsEntry, savingsPath, switchOn, type SavingWorld } from "@/test/passbooks";
import { collectionsOf, sheetOf } from "@/test/sheets";
import { daysAgo, expectBooksToAgree, today, travelTo } from "@/test/world";

let w: SavingWorld;
let member: any;
let cashBefore: number;
async function nextSaver() {
  member = await w.newMember();
  cashBefore = await w.balance("STAFF_CASH", w.officer);
}
/** For a test that moves or deletes the union, or needs suspense to start empty. */
async function startAfresh() {
  w = await createSavingWorld();
  await nextSaver();
}
afterEach(async () => {
  vi.useRealTimers();
  await expectBooksToAgree();
});

const depositOf = ({ id: memberId }: { id: string }, amount: string) => ({
  id: randomUUID(),
  memberId,
  amount,
});
const queued = (fields = {}) =>
  sheetOf([], { queuedById: w.officer.id, deposits: [depositOf(member, "500")], ...fields }) as any;
const send = (sheet: object, by = w.officer) => by.post(collectionsOf(w.union), sheet);
const cash = async () => (await w.balance("STAFF_CASH", w.officer)) - cashBefore;

describe("a sheet's deposits", () => {
  beforeAll(async () => {
    w = await createSavingWorld();
  });
  beforeEach(nextSaver);

  test("payments and deposits post together, once, however often the sheet is sent", async () => {
    const loan = await w.activeLoan();
    const deposits = [depositOf(member, "500"), depositOf({ id: loan.memberId }, "0")];
    const sheet = sheetOf([[loan, "2500"]], { deposits });
    const [first, second] = await Promise.all([send(sheet), send(sheet)]);
    expect(second).toEqual(first);
    expect(first).toMatchObject({
      total: "3000.00",
      deposits: [{ status: "POSTED" }, { status: "SKIPPED" }],
    });
    // The same rows under another sheet's id are still the same cash.
    expect((await send({ ...sheet, id: randomUUID() })).deposits).toEqual(first.deposits);
    await w.officer.refused(409, "POST", collectionsOf(w.union), { ...sheet, deposits: [] });
    await w.officer.refused(
      409,
      "POST",
      collectionsOf(w.union),
      sheetOf([], { deposits: [{ ...deposits[0], amount: "5" }] }),
    );
    expect([await w.saved(member), await cash()]).toEqual(["500.00", 3000]);
    const { members } = await w.officer.get(`/unions/${w.union.id}/sheet`);
    expect(members.map(({ savings }: any) => savings).sort()).toEqual(["0.00", "500.00"]);
  });

  test("a sheet with a stranger's deposit, or one id twice, posts nothing", async () => {
    const [loan, stranger] = [await w.activeLoan(), await w.newMember({ unionId: w.otherUnion.id })];
    const sheet = sheetOf([[loan, "2500"]]);
    const refused = (status: number, deposits: object[]) =>
      w.officer.refused(status, "POST", collectionsOf(w.union), { ...sheet, deposits });
    await refused(404, [depositOf(member, "500"), depositOf(stranger, "500")]);
    await refused(422, [{ ...depositOf(member, "500"), id: sheet.rows[0]!.id }]);
    expect(await cash()).toBe(0);
  });

  test("a sheet with no deposits sends no statement about savings", async () => {
    const sheet = sheetOf([[await w.activeLoan(), "100"]]);
    const spy = vi.spyOn(pg.Client.prototype, "query");
    await send(sheet);
    const statements = spy.mock.calls.map(([query]: any) => query.text ?? query);
    spy.mockRestore();
    expect(statements.join()).toContain('"Sheet"');
    expect(statements.join()).not.toMatch(/Passbook|SET LOCAL ROLE/);
  });

  test("a held deposit keeps its id and its member until it is given back", async () => {
    const sheet = queued({ collectedOn: daysAgo(10) });
    const { id } = sheet.deposits[0];
    await send(sheet);
    await w.officer.refused(409, "POST", savingsPath(member), savingsEntry("DEPOSIT", "500", { id }));
    await w.admin.refused(409, "DELETE", `/members/${member.id}`);
    const toLoan = { outcome: "POSTED", loanId: (await w.activeLoan()).id, reason };
    await w.supervisor.refused(422, "POST", `/suspense/${id}/resolve`, toLoan);
    await w.supervisor.post(`/suspense/${id}/resolve`, { outcome: "RETURNED", reason });
    expect((await send(sheet)).deposits).toMatchObject([{ status: "RETURNED" }]);
    expect([await cash(), await w.saved(member)]).toEqual([0, "0.00"]);
  });

  test("a deposit's id cannot be used again for a repayment, singly or on a sheet", async () => {
    const [loan, deposit] = [await w.activeLoan(), depositOf(member, "500")];
    await send(sheetOf([], { deposits: [deposit] }));
    const row = { id: deposit.id, loanId: loan.id, amount: "500" };
    await w.officer.refused(409, "POST", "/repayments", { ...row, method: "CASH" });
    await w.officer.refused(409, "POST", collectionsOf(w.union), sheetOf([], { rows: [row] }));
    expect(await cash()).toBe(500);
  });

  test("one transfer pays a loan and savings, and neither is cash in hand", async () => {
    const loan = await w.activeLoan({ memberId: member.id });
    const transfer = { method: "TRANSFER", reference: "FT26100" };
    const sheet = queued({
      rows: [{ id: randomUUID(), loanId: loan.id, amount: "2500", ...transfer }],
      deposits: [{ ...depositOf(member, "500"), ...transfer }],
    });
    const first = await send(sheet);
    expect(first).toMatchObject({
      rows: [{ status: "POSTED" }],
      deposits: [{ status: "POSTED" }],
    });
    expect(first.warnings.join()).not.toContain("reference");
    expect(await send(sheet)).toEqual(first);
    expect(await w.admin.get(`/savings/entries/${sheet.deposits[0].id}`)).toMatchObject(transfer);
    const asCash = { ...sheet, deposits: [{ ...sheet.deposits[0], method: "CASH" }] };
    await w.officer.refused(409, "POST", collectionsOf(w.union), asCash);
    expect([await w.saved(member), await cash()]).toEqual(["500.00", 0]);
  });

  test("with safeguards on, a deposit that repeats a reference waits in the bank's books, and never touches cash", async () => {
    const byPos = { method: "POS", reference: "POS26200" };
    await w.deposit(member, "100", byPos);
    const bankBefore = await w.balance("BANK");
    const deposit = { ...depositOf(member, "500"), ...byPos };
    await w.db.company.updateMany({ data: { safeguardsEnabled: true } });
    const { deposits } = await send(queued({ deposits: [deposit] }));
    await w.db.company.updateMany({ data: { safeguardsEnabled: false } });
    expect(deposits).toMatchObject([{ status: "HELD", cause: "REFERENCE" }]);
    expect(await w.db.bankEntry.findMany({ where: { sourceId: deposit.id } })).toMatchObject([
      { amountKobo: 50_000n, reference: byPos.reference, memberId: member.id },
    ]);

    await w.supervisor.post(`/suspense/${deposit.id}/resolve`, { outcome: "POSTED", reason });
    expect(await w.admin.get(`/savings/entries/${deposit.id}`)).toMatchObject({
      ...byPos,
      balance: "600.00",
    });
    await w.admin.post(`/savings/entries/${deposit.id}/reverse`, { reason });
    expect([await w.balance("BANK"), await w.balance("SUSPENSE"), await cash()]).toEqual([bankBefore, 0, 0]);
  });

  test("a deposit for an account that has since been closed waits until the member rejoins", async () => {
    const sheet = queued();
    await w.supervisor.post(`/members/${member.id}/close`, {
      id: randomUUID(),
      kind: "LEFT",
      method: "CASH",
      reason,
    });
    expect((await send(sheet)).deposits).toMatchObject([{ status: "HELD", cause: "MEMBER_CLOSED" }]);
    const resolving = `/suspense/${sheet.deposits[0].id}/resolve`;
    await w.supervisor.refused(409, "POST", resolving, { outcome: "POSTED", reason });
    await w.supervisor.post(`/members/${member.id}/rejoin`, { reason });
    await w.supervisor.post(resolving, { outcome: "POSTED", reason });
    expect([await w.saved(member), await cash()]).toEqual(["500.00", 500]);
  });
});

const MISHAPS: Record<
  string,
  { before?: () => Promise<unknown>; fields?: object; mend?: () => Promise<object> }
> = {
  TOO_OLD: { fields: { collectedOn: daysAgo(10) } },
  FUTURE_DATE: { fields: { collectedOn: daysAgo(-3) } },
  MEMBER_MOVED: {
    before: () => w.admin.post(`/members/${member.id}/move`, { unionId: w.otherUnion.id, reason }),
  },
  SAVINGS_OFF: {
    before: () => w.admin.patch("/settings/company", { savingsEnabled: false }),
    mend: () => switchOn(w).then(() => ({})),
  },
  MEMBER_DELETED: {
    before: () =>
      w.admin.ok("DELETE", `/members/${member.id}`).then(() => w.admin.ok("DELETE", `/unions/${w.union.id}`)),
    mend: async () => ({ memberId: (member = await w.newMember({ unionId: w.otherUnion.id })).id }),
  },
};

test.each(Object.entries(MISHAPS))(
  "%s: the deposit waits in suspense, and posts under its own id",
  async (cause, mishap) => {
    await startAfresh();
    const sheet = queued(mishap.fields);
    const { id } = sheet.deposits[0];
    await mishap.before?.();
    for (const attempt of [1, 2])
      expect((await send(sheet)).deposits, `try ${attempt}`).toMatchObject([{ status: "HELD", cause }]);
    expect([await cash(), await w.balance("SUSPENSE")]).toEqual([500, -500]);
    expect((await w.supervisor.get("/suspense")).items).toMatchObject([
      { id, memberId: member.id, loanId: null },
    ]);
    await expectBooksToAgree();

    await w.admin.post(`/suspense/${id}/resolve`, { outcome: "POSTED", reason, ...(await mishap.mend?.()) });
    expect((await send(sheet)).deposits).toMatchObject([
      { status: "POSTED", receiptNumber: expect.any(String) },
    ]);
    expect(await w.admin.get(`/savings/entries/${id}`)).toMatchObject({
      balance: "500.00",
      staffId: w.officer.id,
    });
    expect([await cash(), await w.balance("SUSPENSE")]).toEqual([500, 0]);
    await w.admin.post(`/savings/entries/${id}/reverse`, { reason });
    expect([await cash(), await w.balance("SUSPENSE"), await w.saved(member)]).toEqual([0, 0, "0.00"]);
  },
);

test("a deposit is held when its union was reassigned, or its taker's cover has ended", async () => {
  await startAfresh();
  const leave = {
    staffId: w.officer.id,
    kind: "ANNUAL",
    startsOn: today(),
    endsOn: today(),
    requestedById: w.officer.id,
  };
  const dates = { startsOn: new Date(today()), endsOn: new Date(today()) };
  await w.db.leave.create({
    data: { ...leave, ...dates, status: "APPROVED", coverId: w.teammate.id, decidedById: w.admin.id },
  });
  const [during, late] = [1, 2].map(() => queued({ queuedById: w.teammate.id }));
  expect((await send(during, w.teammate)).deposits).toMatchObject([{ status: "POSTED" }]);
  travelTo(daysAgo(-1));
  expect((await send(late, w.teammate)).deposits).toMatchObject([{ status: "HELD", cause: "COVER_ENDED" }]);
  expect(await w.balance("STAFF_CASH", w.teammate)).toBe(1000);

  await w.admin.post(`/unions/${w.union.id}/reassign`, { creditOfficerId: w.otherOfficer.id, reason });
  expect((await send(queued())).deposits).toMatchObject([{ status: "HELD", cause: "MEMBER_MOVED" }]);
});
