import { randomUUID } from "node:crypto";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { toKobo, toNaira } from "@/lib/lending/money";
import { createWorld, daysAgo, expectBooksToAgree, today, travelTo, type World } from "@/test/world";

let w: World;
beforeAll(async () => {
  w = await createWorld();
});
afterEach(async () => {
  vi.useRealTimers();
  await expectBooksToAgree();
});

const read = (loan: { id: string }) => w.officer.get(`/loans/${loan.id}`);
const payment = (loan: { id: string }, amount: string, fields = {}) => ({
  id: randomUUID(),
  loanId: loan.id,
  amount,
  method: "CASH",
  ...fields,
});

test("paying each instalment of an uneven loan completes it", async () => {
  const loan = await w.activeLoan({ instalments: 3 });
  for (const amount of ["3333.33", "3333.33", "3333.34"]) await w.repay(loan, amount);
  expect(await read(loan)).toMatchObject({
    status: "COMPLETED",
    outstanding: "0.00",
    paid: "10000.00",
    closedOn: today(),
  });
  await w.officer.refused(409, "POST", "/repayments", payment(loan, "1"));
});

test("one request sent several times at once gives one receipt", async () => {
  const loan = await w.activeLoan();
  const body = payment(loan, "5000");
  const replies = await Promise.all([1, 2, 3, 4].map(() => w.officer.post("/repayments", body)));
  for (const reply of replies) expect(reply).toEqual(replies[0]);
  expect((await read(loan)).outstanding).toBe("5000.00");
});

test("a retry gets its first result after the loan has completed and moved", async () => {
  const loan = await w.activeLoan();
  const body = payment(loan, "10000");
  const first = await w.officer.post("/repayments", body);
  await w.supervisor.post(`/loans/${loan.id}/assign`, { officerId: w.teammate.id, reason: "Nearer" });
  expect(await w.officer.post("/repayments", body)).toEqual(first);
});

test("the same id with other content is a conflict, which tells another team nothing", async () => {
  const [loan, second] = [await w.activeLoan(), await w.activeLoan()];
  const body = payment(loan, "100");
  await w.officer.post("/repayments", body);
  for (const change of [
    { amount: "101" },
    { method: "POS" },
    { loanId: second.id },
    { paidOn: daysAgo(1) },
  ]) {
    await w.officer.refused(409, "POST", "/repayments", { ...body, ...change });
  }
  expect(JSON.stringify(await w.otherOfficer.refused(409, "POST", "/repayments", body))).not.toContain(
    loan.loanNumber,
  );
});

test("after 20 payments at once, each instalment's allocations equal what it shows as paid", async () => {
  const loan = await w.activeLoan({ instalments: 7, type: { annualRatePercent: "24" } });
  const receipts = await Promise.all(Array.from({ length: 20 }, () => w.repay(loan, "433.33")));
  expect(new Set(receipts.map((receipt) => receipt.receiptNumber)).size).toBe(20);

  const allocated = Array<bigint>(7).fill(0n);
  for (const { id } of receipts) {
    for (const { number, amount } of (await w.officer.get(`/repayments/${id}`)).applied.instalments)
      allocated[number - 1]! += toKobo(amount);
  }
  const after = await read(loan);
  expect(after.schedule.map((row: any) => row.paid)).toEqual(allocated.map(toNaira));
  expect(after.paid).toBe("8666.60");
});

test("payments that race for the last of a loan cannot overpay it", async () => {
  const loan = await w.activeLoan();
  const replies = await Promise.all(
    [1, 2, 3, 4, 5].map(() => w.officer.send("POST", "/repayments", payment(loan, "4000"))),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([201, 201, 422, 422, 422]);
});

test("more than is owed is refused, naming what is", async () => {
  const error = await w.officer.refused(422, "POST", "/repayments", payment(await w.activeLoan(), "50000"));
  expect(error.message).toContain("₦10,000.00");
});

test("a loan that was never paid is overdue everywhere, with no job or payment to show it", async () => {
  travelTo("2027-01-04");
  const loan = await w.activeLoan({ type: { penaltyPerDay: "100" } });
  travelTo("2027-03-05");
  const expected = {
    status: "ACTIVE",
    daysOverdue: 53,
    outstanding: "13200.00",
    arrears: "13200.00",
    penalty: "3200.00",
  };
  expect(await read(loan)).toMatchObject(expected);
  expect((await read(loan)).schedule[3]).toMatchObject({ penalty: "3200.00", outstanding: "5700.00" });
  expect((await w.supervisor.get(`/loans?due=overdue&q=${loan.loanNumber}`)).items).toMatchObject([expected]);
  expect(await w.admin.get(`/loans/totals?due=overdue&memberId=${loan.memberId}`)).toMatchObject({
    arrears: "13200.00",
    outstanding: "13200.00",
  });
});

test("part payments after the last due date are accepted, and no new loan is while money is owed", async () => {
  const loan = await w.activeLoan({ disbursedOn: daysAgo(60) });
  await w.repay(loan, "1000");
  await w.repay(loan, "2000");
  const next = await w.draftLoan({ memberId: loan.memberId });
  await w.officer.refused(409, "POST", `/loans/${next.id}/submit`);
  await w.repay(loan, "7000");
  expect((await w.officer.post(`/loans/${next.id}/submit`)).status).toBe("PENDING_APPROVAL");
});

test("a loan disbursed and part-paid today is not overdue", async () => {
  const loan = await w.activeLoan();
  await w.repay(loan, "100");
  expect(await read(loan)).toMatchObject({ daysOverdue: 0, arrears: "0.00" });
});

test("a payment made on time and entered late cancels the penalty", async () => {
  const loan = await w.activeLoan({
    instalments: 1,
    disbursedOn: daysAgo(10),
    type: { penaltyPerDay: "100" },
  });
  expect((await read(loan)).outstanding).toBe("10300.00");
  const error = await w.officer.refused(
    422,
    "POST",
    "/repayments",
    payment(loan, "10300", { paidOn: daysAgo(3) }),
  );
  expect(error.message).toContain("₦10,000.00");

  await w.repay(loan, "300");
  await w.repay(loan, "10000", { paidOn: daysAgo(3) });
  expect(await read(loan)).toMatchObject({ status: "COMPLETED", penalty: "0.00", credit: "300.00" });
});

test("a date is never in the future or before payout, and far back only for a supervisor with a reason", async () => {
  const loan = await w.activeLoan({ disbursedOn: daysAgo(10) });
  const reason = "Found in the paper book";
  for (const days of [-1, 4])
    await w.officer.refused(
      422,
      "POST",
      "/repayments",
      payment(loan, "1", { paidOn: daysAgo(days), reason }),
    );
  await w.supervisor.refused(422, "POST", "/repayments", payment(loan, "1", { paidOn: daysAgo(11), reason }));
  const error = await w.supervisor.refused(
    422,
    "POST",
    "/repayments",
    payment(loan, "1", { paidOn: daysAgo(4) }),
  );
  expect(error.fields).toHaveProperty("reason");
  expect((await w.repay(loan, "1", { paidOn: daysAgo(10), reason }, w.supervisor)).paidOn).toBe(daysAgo(10));
});

test("a payment late at night belongs to the day it is in Lagos", async () => {
  const loan = await w.activeLoan({ disbursedOn: "2026-01-05" });
  travelTo("2026-01-31T23:30:00+01:00");
  const january = await w.repay(loan, "100");
  travelTo("2026-02-01T00:30:00+01:00");
  expect([january.paidOn, (await w.repay(loan, "200")).paidOn]).toEqual(["2026-01-31", "2026-02-01"]);
});

test("reversing the payment that closed a loan reopens it, once", async () => {
  const loan = await w.activeLoan();
  await w.repay(loan, "6000");
  const last = await w.repay(loan, "4000");
  const replies = await Promise.all(
    [1, 2].map(() => w.supervisor.send("POST", `/repayments/${last.id}/reverse`, { reason: "Bounced" })),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(await read(loan)).toMatchObject({ status: "ACTIVE", outstanding: "4000.00", closedOn: null });
  expect(await w.officer.get(`/repayments/${last.id}`)).toMatchObject({
    reversed: true,
    reversal: { reason: "Bounced" },
  });
  expect(await w.officer.get(`/repayments/totals?loanId=${loan.id}`)).toEqual({
    count: 1,
    collected: "6000.00",
  });
});

test("nobody but an admin reverses money that they received", async () => {
  const loan = await w.activeLoan();
  const [bySupervisor, byAdmin] = [
    await w.repay(loan, "100", {}, w.supervisor),
    await w.repay(loan, "100", {}, w.admin),
  ];
  await w.supervisor.refused(403, "POST", `/repayments/${bySupervisor.id}/reverse`, { reason: "Mine" });
  await w.admin.post(`/repayments/${byAdmin.id}/reverse`, { reason: "Mine" });
  const entry = await w.db.auditEntry.findFirstOrThrow({
    where: { action: "repayment.reversed", recordId: byAdmin.id },
  });
  expect(entry.after).toMatchObject({ selfApproved: true });
});

test("only cash adds to an officer's cash in hand", async () => {
  const loan = await w.activeLoan();
  const inHand = async () => toKobo((await w.officer.get("/dashboard/day")).cashInHand);
  const before = await inHand();
  await w.repay(loan, "5000");
  await w.repay(loan, "2000", { method: "TRANSFER" });
  expect((await inHand()) - before).toBe(5000_00n);
});

test("a repayment can be neither edited nor deleted", async () => {
  const { id } = await w.repay(await w.activeLoan(), "100");
  for (const method of ["PATCH", "DELETE"]) await w.admin.refused(405, method, `/repayments/${id}`, {});
});

test("an officer's or a team's first page, picked from the latest events, is the one that a full search gives", async () => {
  const loan = await w.activeLoan({ disbursedOn: daysAgo(30) });
  await w.repay(loan, "1", { paidOn: daysAgo(20), reason: "Found in a drawer" }, w.admin);
  for (const by of [w.officer, w.admin, w.supervisor]) await w.repay(loan, "1", {}, by);
  const moved = await w.activeLoan();
  await w.repay(moved, "1");
  await w.admin.post(`/loans/${moved.id}/assign`, { officerId: w.otherOfficer.id, reason: "Moved" });
  for (const reader of [w.officer, w.supervisor, w.otherOfficer])
    for (const limit of [2, 200])
      expect(await reader.get(`/repayments?limit=${limit}`)).toEqual(
        await reader.get(`/repayments?limit=${limit}&sort=-paidOn`),
      );
});
