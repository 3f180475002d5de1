import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test } from "vitest";
import { reason } from "@/test/mishaps";
import { createSavingWorld, type SavingWorld } from "@/test/passbooks";
import { DECLINING, ONE_PERCENT_A_WEEK, statementOf } from "@/test/settling";
import { daysAgo, expectBooksToAgree, today } from "@/test/world";

let world: SavingWorld;
beforeAll(async () => {
  world = await createSavingWorld();
});
afterAll(expectBooksToAgree);

const read = (loan: any) => world.admin.get(`/loans/${loan.id}`);
const payOff = (loan: any, amount: string, id = randomUUID()) =>
  world.officer.post(`/loans/${loan.id}/pay-off`, { id, amount, method: "CASH" });

test("10,100 closes 10,000 declining at 1% a week on its first due date, and a reversal brings the interest back", async () => {
  const loan = await world.activeLoan({ type: DECLINING, disbursedOn: daysAgo(7) });
  expect(await world.officer.get(`/loans/${loan.id}/payoff`)).toMatchObject({
    amount: "10100.00",
    interestDropped: "150.00",
  });
  for (const amount of ["10099.99", "10250"]) {
    const error = await world.officer.refused(422, "POST", `/loans/${loan.id}/pay-off`, {
      id: randomUUID(),
      amount,
      method: "CASH",
    });
    expect(error.message).toContain("₦10,100.00");
  }
  const repayment = await payOff(loan, "10100");
  expect((await payOff(loan, "10100", repayment.id)).receiptNumber).toBe(repayment.receiptNumber);
  expect(await read(loan)).toMatchObject({ status: "COMPLETED", outstanding: "0.00", credit: "0.00" });
  expect((await statementOf(world, loan)).slice(2)).toEqual([
    ["Interest not charged, for paying early", "10100.00"],
    ["Repayment · Cash", "0.00"],
  ]);
  const closed = (query: string) => world.officer.get(`/loans?memberId=${loan.memberId}&${query}`);
  expect((await closed(`closedFrom=${today()}&closedTo=${today()}`)).items).toHaveLength(1);
  expect((await closed(`closedTo=${daysAgo(1)}`)).items).toHaveLength(0);

  await world.supervisor.post(`/repayments/${repayment.id}/reverse`, { reason });
  expect(await read(loan)).toMatchObject({ status: "ACTIVE", outstanding: "10250.00" });
});

test("a flat loan drops interest only if its type said so when it was applied for", async () => {
  const quote = async (loan: any) => (await world.officer.get(`/loans/${loan.id}/payoff`)).amount;
  const lend = (type: object) =>
    world.activeLoan({ type: { ...ONE_PERCENT_A_WEEK, ...type }, disbursedOn: daysAgo(7) });
  const [plain, dropping] = [await lend({}), await lend({ dropsInterestOnPayoff: true })];
  await world.admin.patch(`/loan-types/${plain.loanTypeId}`, { dropsInterestOnPayoff: true });
  expect([await quote(plain), await quote(dropping)]).toEqual(["10400.00", "10100.00"]);
});
