import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { reason } from "@/test/mishaps";
import { createSavingWorld, savingsEntry, savingsPath, sharesPath, type SavingWorld } from "@/test/passbooks";
import { cashIn, DECLINING } from "@/test/settling";
import { daysAgo, expectBooksToAgree, today, travelTo } from "@/test/world";

let world: SavingWorld;
beforeAll(async () => {
  world = await createSavingWorld();
});
afterAll(expectBooksToAgree);

const read = (loan: any) => world.admin.get(`/loans/${loan.id}`);
const body = (fields = {}) => ({ id: randomUUID(), kind: "LEFT", method: "CASH", reason, ...fields });
const path = (member: any) => `/members/${member.id}/close`;
const isOnSheet = async (member: any) =>
  (await world.officer.get(`/unions/${world.union.id}/sheet`)).members.some(
    ({ id }: any) => id === member.id,
  );

test("3,000 of pledged savings settle 3,000 that is not yet due, and the member leaves the sheet", async () => {
  const member = await world.saver("3000");
  const loan = await world.activeLoan({
    memberId: member.id,
    principal: "3000",
    type: { savingsPercent: "100" },
  });
  const before = await cashIn(world);
  expect(await world.supervisor.post(path(member), body())).toMatchObject({
    settled: "3000.00",
    paidOut: "0.00",
  });
  expect([await world.saved(member), (await read(loan)).outstanding, await isOnSheet(member)]).toEqual([
    "0.00",
    "0.00",
    false,
  ]);
  expect(await cashIn(world)).toEqual(before);

  const terms = { memberId: member.id, loanTypeId: world.loanType.id, principal: "500", instalments: 1 };
  expect((await world.officer.refused(409, "POST", "/loans", terms)).code).toBe("MEMBER_CLOSED");
  await world.officer.refused(409, "POST", savingsPath(member), savingsEntry("DEPOSIT", "100"));
  for (const book of [savingsPath, sharesPath])
    expect((await world.officer.get(book(member))).isClosed).toBe(true);
  await world.supervisor.post(`/members/${member.id}/rejoin`, { reason });
  expect([await world.saved(member), await isOnSheet(member)]).toEqual(["0.00", true]);
});

test("savings and shares pay the loan, the rest is paid out once, and a second person reverses it all", async () => {
  const member = await world.saver("2000");
  await world.trade(member, "PURCHASE", 50);
  const loan = await world.activeLoan({ memberId: member.id, principal: "3000" });
  const [before, closing] = [await cashIn(world), body()];
  await world.supervisor.refused(409, "POST", path(member), body({ paidOut: "3999" }));
  await Promise.all([1, 2].map(() => world.supervisor.post(path(member), closing)));
  await world.supervisor.refused(409, "POST", path(member), body());
  expect(await cashIn(world)).toEqual({ ...before, till: before.till - 4000 });

  const [withdrawal] = (await world.admin.get(`/savings/entries?memberId=${member.id}`)).items;
  await world.admin.refused(409, "POST", `/savings/entries/${withdrawal.id}/reverse`, { reason });
  await world.supervisor.refused(403, "POST", `/members/${member.id}/reverse-closing`, { reason });
  expect((await world.admin.post(`/members/${member.id}/reverse-closing`, { reason })).closedAs).toBeNull();
  expect(await cashIn(world)).toEqual(before);
  expect([await world.saved(member), (await read(loan)).outstanding]).toEqual(["2000.00", "3000.00"]);
  expect((await world.admin.get(`/members/${member.id}/shares`)).shares).toBe(50);
});

test("nobody leaves owing unawares, but a death uses what there is and leaves the rest on the loan", async () => {
  const member = await world.saver("1000");
  const loan = await world.activeLoan({ memberId: member.id, principal: "3000" });
  expect((await world.supervisor.refused(409, "POST", path(member), body())).message).toContain("₦2,000.00");
  const { warnings } = await world.supervisor.post(path(member), body({ kind: "DIED" }));
  expect(warnings).toEqual([expect.stringContaining("₦2,000.00 is still owed")]);
  expect((await read(loan)).outstanding).toBe("2000.00");
  await world.supervisor.refused(409, "POST", `/members/${member.id}/rejoin`, { reason });
});

test("a dead member's debt is shown to the admins, and stays on the sheet until one writes it off", async () => {
  const member = await world.saver("1000");
  const loan = await world.activeLoan({ memberId: member.id, principal: "3000" });
  await world.supervisor.post(path(member), body({ kind: "DIED" }));
  const { members } = await world.officer.get(`/unions/${world.union.id}/sheet`);
  const row = members.find(({ id }: any) => id === member.id);
  expect([row.closedAs, row.savings]).toEqual(["DIED", undefined]);
  expect(await world.db.notice.count({ where: { userId: world.admin.id, memberId: member.id } })).toBe(1);
  const signs = await world.db.sign.findMany({ where: { loanId: loan.id, safeguard: "closedOwing" } });
  expect(signs).toMatchObject([{ amountKobo: 200_000n }]);

  await world.admin.post(`/loans/${loan.id}/write-off`, { reason });
  expect(await isOnSheet(member)).toBe(false);
  await world.admin.post(`/members/${member.id}/reverse-closing`, { reason });
  expect([await world.saved(member), (await read(loan)).outstanding]).toEqual(["1000.00", "3000.00"]);
});

test("someone who owes more than they hold deposits the difference, or is confirmed as leaving owing", async () => {
  async function owing() {
    const member = await world.saver("3000");
    const loan = await world.activeLoan({ memberId: member.id, type: DECLINING, disbursedOn: daysAgo(7) });
    return { member, loan };
  }
  const paying = await owing();
  const preview = await world.officer.get(`/members/${paying.member.id}/closing`);
  expect(preview).toMatchObject({ shortfall: "7100.00", stillOwed: "7250.00" });
  await world.deposit(paying.member, preview.shortfall);
  expect(await world.supervisor.post(path(paying.member), body())).toMatchObject({
    paidOut: "0.00",
    warnings: [],
  });
  expect((await read(paying.loan)).status).toBe("COMPLETED");

  const { member, loan } = await owing();
  const { warnings } = await world.supervisor.post(path(member), body({ leavesOwing: true }));
  expect(warnings).toEqual([expect.stringContaining("has left, and ₦7,250.00 is still owed")]);
  await world.repay(loan, preview.stillOwed);
  expect(await isOnSheet(member)).toBe(false);
});

test("no count of members has those who left, and their return changes no earlier count", async () => {
  const { id: unionId } = await world.newUnion();
  await world.newMember({ unionId });
  const leaver = await world.newMember({ unionId });
  await world.supervisor.post(path(leaver), body());
  const leftOn = today();
  const reported = async (to: string) =>
    (await world.admin.get(`/reports/unions?unionId=${unionId}&from=${to}&to=${to}`)).tables[0].rows[0].values
      .members;
  const { memberCount } = await world.officer.get(`/unions/${unionId}`);
  const { items } = await world.officer.get(`/members?unionId=${unionId}&isClosed=false`);
  expect([memberCount, items.length, await reported(leftOn)]).toEqual([1, 1, 1]);

  travelTo(daysAgo(-1));
  await world.supervisor.post(`/members/${leaver.id}/rejoin`, { reason });
  const counts = [await reported(leftOn), await reported(today())];
  vi.useRealTimers();
  expect(counts).toEqual([1, 2]);
});

test("a loan that is put back to approved is not paid to a member who has died", async () => {
  const loan = await world.activeLoan();
  await world.supervisor.post(path({ id: loan.memberId }), body({ kind: "DIED" }));
  await world.admin.post(`/loans/${loan.id}/reverse-disbursement`, { reason });
  const error = await world.supervisor.refused(409, "POST", `/loans/${loan.id}/disburse`, {
    method: "CASH",
  });
  expect(error.code).toBe("MEMBER_CLOSED");
});

test("closing ends an approved loan, and waits for an admin when another team holds one", async () => {
  const loan = await world.approvedLoan();
  const member = { id: loan.memberId };
  await world.admin.post(`/loans/${loan.id}/assign`, { officerId: world.otherOfficer.id, reason });
  expect((await world.supervisor.refused(409, "POST", path(member), body())).message).not.toContain(
    loan.loanNumber,
  );
  await world.admin.post(path(member), body());
  expect((await read(loan)).status).toBe("CANCELED");
});

test("with safeguards on, a transfer that no statement has shown neither settles a loan nor is paid out", async () => {
  const member = await world.saver("3000", { method: "TRANSFER", reference: "FT26001" });
  const loan = await world.activeLoan({ memberId: member.id, principal: "3000" });
  await world.db.company.updateMany({ data: { safeguardsEnabled: true } });
  const error = await world.supervisor.refused(409, "POST", path(member), body());
  await world.db.company.updateMany({ data: { safeguardsEnabled: false } });
  expect([error.code, (await read(loan)).outstanding]).toEqual(["SAFEGUARD", "3000.00"]);
});

test("a large payout is shown, and with safeguards on it needs a second person", async () => {
  const shown = await world.supervisor.post(path(await world.saver("400000")), body());
  expect(shown.warnings).toContainEqual(expect.stringContaining("one person may pay alone"));

  await world.db.company.updateMany({ data: { safeguardsEnabled: true } });
  const member = await world.saver("400000");
  expect((await world.supervisor.send("POST", path(member), body())).body.error.code).toBe(
    "SECOND_PERSON_REQUIRED",
  );
  expect(await world.saved(member)).toBe("400000.00");
  const request = await world.supervisor.post("/requests", {
    id: randomUUID(),
    kind: "CLOSE_MEMBER",
    details: body({ id: member.id }),
  });
  await world.admin.post(`/requests/${request.id}/approve`);
  expect(await world.saved(member)).toBe("0.00");
  await world.db.company.updateMany({ data: { safeguardsEnabled: false } });
});
