import { randomUUID } from "node:crypto";
import { afterEach, beforeAll, expect, test } from "vitest";
import { reason } from "@/test/mishaps";
import { createSavingWorld, savingsEntry, savingsPath, type SavingWorld } from "@/test/passbooks";
import { daysAgo, expectBooksToAgree, today } from "@/test/world";

let w: SavingWorld;
beforeAll(async () => {
  w = await createSavingWorld();
});
afterEach(expectBooksToAgree);

const reversing = ({ id }: { id: string }) => `/savings/entries/${id}/reverse`;
const asking = (kind: string, details: object) => ({
  id: randomUUID(),
  kind,
  details: { reason, ...details },
});

test("a cash deposit is in its receiver's hand, and a transfer in the bank", async () => {
  const [cash, bank] = [await w.balance("STAFF_CASH", w.officer), await w.balance("BANK")];
  const member = await w.saver("1,500.50");
  await w.deposit(member, "200", { method: "TRANSFER" });
  expect(member.entry).toMatchObject({
    amount: "1500.50",
    balance: "1500.50",
    on: today(),
    receiptNumber: expect.stringMatching(/^RC\d{8}$/),
  });
  expect(await w.officer.get(savingsPath(member))).toMatchObject({
    balance: "1700.50",
    available: "1700.50",
  });
  expect([await w.balance("STAFF_CASH", w.officer), await w.balance("BANK")]).toEqual([
    cash + 1500.5,
    bank + 200,
  ]);
});

test.each(["DEPOSIT", "WITHDRAWAL"])(
  "a %s sent many times at once counts once, and its id takes no other content",
  async (kind) => {
    const [member, other] = [await w.saver("100"), await w.saver("100")];
    const body = savingsEntry(kind, "100");
    const replies = await Promise.all([1, 2, 3, 4].map(() => w.supervisor.post(savingsPath(member), body)));
    expect(new Set(replies.map(({ receiptNumber, balance }) => receiptNumber + balance)).size).toBe(1);
    expect(await w.saved(member)).toBe(kind === "DEPOSIT" ? "200.00" : "0.00");
    for (const change of [
      { amount: "99" },
      { method: "POS" },
      { kind: kind === "DEPOSIT" ? "WITHDRAWAL" : "DEPOSIT" },
    ])
      await w.supervisor.refused(409, "POST", savingsPath(member), { ...body, ...change });
    await w.supervisor.refused(409, "POST", savingsPath(other), body);
    const theirs = await w.newMember({ unionId: w.otherUnion.id });
    await w.otherSupervisor.refused(409, "POST", savingsPath(theirs), body);
  },
);

test("a retry gets its first result after the member has moved, and a repayment's id is no deposit's", async () => {
  const [member, body] = [await w.newMember(), savingsEntry("DEPOSIT", "70")];
  const first = await w.officer.post(savingsPath(member), body);
  await w.admin.post(`/members/${member.id}/move`, { unionId: w.otherUnion.id, reason });
  expect(await w.officer.post(savingsPath(member), body)).toEqual(first);
  await w.officer.refused(404, "GET", savingsPath(member));
  expect((await w.otherOfficer.get(savingsPath(member))).balance).toBe("70.00");

  const loan = await w.activeLoan();
  const { id } = await w.repay(loan, "70");
  await w.officer.refused(409, "POST", savingsPath({ id: loan.memberId }), { ...body, id });
});

test("a withdrawal needs no reason, comes from office cash or the bank, and never overdraws", async () => {
  const member = await w.saver("1000");
  const [office, bank] = [await w.balance("OFFICE_CASH"), await w.balance("BANK")];
  await w.withdraw(member, "300");
  await w.withdraw(member, "100", { method: "TRANSFER" });
  expect([await w.balance("OFFICE_CASH"), await w.balance("BANK")]).toEqual([office - 300, bank - 100]);
  const error = await w.supervisor.refused(
    422,
    "POST",
    savingsPath(member),
    savingsEntry("WITHDRAWAL", "600.01"),
  );
  expect(error.message).toContain("₦600.00 available");
});

test("of ten withdrawals at once, only those that fit are paid", async () => {
  const member = await w.saver("1000");
  const replies = await Promise.all(
    Array.from({ length: 10 }, (_, index) =>
      [w.supervisor, w.admin][index % 2]!.send(
        "POST",
        savingsPath(member),
        savingsEntry("WITHDRAWAL", "300"),
      ),
    ),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([201, 201, 201, ...Array(7).fill(422)]);
  expect(await w.saved(member)).toBe("100.00");
});

test("an officer can only request a withdrawal, which is checked again on approval", async () => {
  const member = await w.saver("1000");
  await w.officer.refused(403, "POST", savingsPath(member), savingsEntry("WITHDRAWAL", "100"));
  const ask = (amount: string) => asking("WITHDRAW_SAVINGS", { id: member.id, amount, method: "CASH" });
  await w.officer.refused(422, "POST", "/requests", ask("1001"));
  await w.otherOfficer.refused(404, "POST", "/requests", ask("1"));
  const request = await w.officer.post("/requests", ask("800"));
  expect(await w.saved(member)).toBe("1000.00");
  await w.otherSupervisor.refused(404, "POST", `/requests/${request.id}/approve`, {});

  await w.withdraw(member, "300");
  expect((await w.supervisor.refused(409, "POST", `/requests/${request.id}/approve`, {})).code).toBe(
    "REQUEST_OUT_OF_DATE",
  );
  await w.deposit(member, "100");
  await w.supervisor.post(`/requests/${request.id}/approve`);
  expect(await w.officer.get(`/savings/entries/${request.id}`)).toMatchObject({
    kind: "WITHDRAWAL",
    balance: "0.00",
  });
});

test("dates follow the rules for repayments, and a back-dated withdrawal needs the money to have been there", async () => {
  const member = await w.saver("100", { on: daysAgo(3) });
  const refused = (who: typeof w.officer, kind: string, amount: string, fields: object) =>
    who.refused(422, "POST", savingsPath(member), savingsEntry(kind, amount, fields));
  await refused(w.officer, "DEPOSIT", "5", { on: daysAgo(-1) });
  expect((await refused(w.officer, "DEPOSIT", "5", { on: daysAgo(4), reason })).code).toBe("DATE_TOO_OLD");
  expect((await refused(w.supervisor, "DEPOSIT", "5", { on: daysAgo(4) })).fields).toHaveProperty("reason");
  await w.deposit(member, "50", { on: daysAgo(9), reason }, w.supervisor);
  await w.deposit(member, "1000");
  expect((await refused(w.supervisor, "WITHDRAWAL", "151", { on: daysAgo(2) })).message).toContain(
    "₦150.00 available on",
  );
  await w.withdraw(member, "150", { on: daysAgo(2) });
  expect((await refused(w.supervisor, "WITHDRAWAL", "1", { on: daysAgo(3) })).message).toContain(
    "₦0.00 available on",
  );
});

test("a reversal takes the cash out of its receiver's hand, once, and needs a second person", async () => {
  const member = await w.newMember();
  const cash = await w.balance("STAFF_CASH", w.supervisor);
  const own = await w.deposit(member, "400", {}, w.supervisor);
  expect((await w.supervisor.refused(403, "POST", reversing(own), { reason })).code).toBe(
    "SECOND_PERSON_REQUIRED",
  );
  const replies = await Promise.all([1, 2].map(() => w.admin.send("POST", reversing(own), { reason })));
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(await w.balance("STAFF_CASH", w.supervisor)).toBe(cash);
  expect((await w.officer.get(`/savings/entries?memberId=${member.id}`)).items).toMatchObject([
    { kind: "REVERSAL", change: "-400.00", balance: "0.00", reversesId: own.id },
    { kind: "DEPOSIT", reversed: true },
  ]);

  const admins = await w.deposit(member, "50", {}, w.admin);
  const request = await w.officer.post("/requests", asking("REVERSE_SAVINGS", { id: admins.id }));
  await w.supervisor.post(`/requests/${request.id}/approve`);
  expect([await w.saved(member), await w.balance("STAFF_CASH", w.admin)]).toEqual(["0.00", 0]);
});

test("a deposit that has been withdrawn is reversed only after the withdrawal", async () => {
  const member = await w.saver("500");
  const withdrawal = await w.withdraw(member, "200");
  expect((await w.admin.refused(409, "POST", reversing(member.entry), { reason })).message).toContain(
    "₦300.00",
  );
  await w.admin.post(reversing(withdrawal), { reason });
  await w.admin.post(reversing(member.entry), { reason });
  expect(await w.saved(member)).toBe("0.00");
});

test("a member who is owed savings or holds shares cannot be deleted", async () => {
  const member = await w.saver("500");
  await w.trade(member, "PURCHASE", 2);
  const path = `/members/${member.id}`;
  expect((await w.admin.refused(409, "DELETE", path)).message).toContain("₦500.00 in savings and 2 shares");
  await w.withdraw(member, "500");
  await w.admin.refused(409, "DELETE", path);
  await w.trade(member, "REDEMPTION", 2);
  await w.admin.ok("DELETE", path);
  await w.officer.refused(404, "POST", savingsPath(member), savingsEntry("DEPOSIT", "1"));
});

test("a passbook's balances follow its dates, and a reversal that takes a past day below zero warns", async () => {
  const member = await w.saver("1000", { on: daysAgo(3) });
  await w.deposit(member, "5000");
  expect((await w.withdraw(member, "800", { on: daysAgo(2) })).balance).toBe("200.00");
  const { items } = await w.officer.get(`/savings/entries?memberId=${member.id}`);
  expect(items.map(({ balance }: any) => balance)).toEqual(["5200.00", "200.00", "1000.00"]);
  const { warnings } = await w.supervisor.post(`/savings/entries/${member.entry.id}/reverse`, { reason });
  expect(warnings).toContainEqual(expect.stringContaining("₦800.00 below zero"));
});
