import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test } from "vitest";
import { reason } from "@/test/mishaps";
import { createSavingWorld, type SavingWorld } from "@/test/passbooks";
import { cashIn, DECLINING, statementOf } from "@/test/settling";
import { daysAgo, expectBooksToAgree } from "@/test/world";

let world: SavingWorld;
beforeAll(async () => {
  world = await createSavingWorld();
});
afterAll(expectBooksToAgree);

const read = (loan: any) => world.admin.get(`/loans/${loan.id}`);
const application = async (old: any, fields = {}) => ({
  memberId: old.memberId,
  settlesLoanId: old.id,
  principal: "20000",
  instalments: 4,
  submit: true,
  loanTypeId: (await world.newLoanType({ processingFee: "500" })).id,
  ...fields,
});
async function approvedTopUp(old: any) {
  const { id } = await world.officer.post("/loans", await application(old));
  return world.supervisor.post(`/loans/${id}/approve`);
}
const payOut = (loan: any) => world.supervisor.post(`/loans/${loan.id}/disburse`, { method: "CASH" });

test("a top-up closes the old loan, hands over only the rest, collects nothing, and reverses as one", async () => {
  const old = await world.activeLoan({ principal: "3000" });
  const topUp = await approvedTopUp(old);
  const before = await cashIn(world);
  expect(await payOut(topUp)).toMatchObject({
    outstanding: "20000.00",
    settled: "3000.00",
    settlesLoanId: old.id,
  });
  expect(await cashIn(world)).toEqual({ ...before, till: before.till - 16_500 });
  expect((await read(old)).status).toBe("COMPLETED");
  for (const reader of [world.admin, world.supervisor])
    for (const report of ["collections", "disbursements"])
      expect((await reader.get(`/reports/${report}`)).tables[0].total.values.settled).toBe("3000.00");
  expect((await statementOf(world, old)).at(-1)).toEqual([
    `Settled without cash · Top-up ${topUp.loanNumber}`,
    "0.00",
  ]);

  const [settlement] = (await world.admin.get(`/repayments?loanId=${old.id}`)).items;
  for (const step of ["reverse", "move"]) {
    const error = await world.admin.refused(409, "POST", `/repayments/${settlement.id}/${step}`, {
      reason,
      toLoanId: topUp.id,
    });
    expect(error.code).toBe("PART_OF_SETTLEMENT");
  }
  await world.admin.post(`/loans/${topUp.id}/reverse-disbursement`, { reason });
  expect(await cashIn(world)).toEqual(before);
  expect(await read(old)).toMatchObject({ status: "ACTIVE", outstanding: "3000.00" });

  await world.repay(old, "3000");
  expect((await payOut(topUp)).settled).toBe("0.00");
});

test("a top-up must name the member's own running loan, cover it, and be the only one", async () => {
  const old = await world.activeLoan({ principal: "3000" });
  const refuse = async (status: number, fields: object) =>
    (await world.officer.refused(status, "POST", "/loans", await application(old, fields))).code;
  expect(await refuse(409, { settlesLoanId: null })).toBe("OPEN_LOAN");
  expect(await refuse(422, { principal: "3400" })).toBe("TOP_UP_TOO_SMALL");
  await refuse(422, { settlesLoanId: (await world.activeLoan()).id });
  await refuse(404, { settlesLoanId: randomUUID() });
  await approvedTopUp(old);
  expect(await refuse(409, {})).toBe("OPEN_LOAN");
});

test("a top-up settles at the payoff amount, and is shown when it hides arrears", async () => {
  const paid = await payOut(
    await approvedTopUp(await world.activeLoan({ type: DECLINING, disbursedOn: daysAgo(14) })),
  );
  expect(paid.settled).toBe("10175.00");
  expect(paid.warnings).toContainEqual(expect.stringContaining("7 days overdue"));
});
