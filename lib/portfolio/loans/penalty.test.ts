import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test } from "vitest";
import { reason } from "@/test/mishaps";
import { createSavingWorld, type SavingWorld } from "@/test/passbooks";
import { daysAgo, expectBooksToAgree } from "@/test/world";

let world: SavingWorld;
beforeAll(async () => {
  world = await createSavingWorld();
});
afterAll(expectBooksToAgree);

const read = (loan: any) => world.admin.get(`/loans/${loan.id}`);
const late = () =>
  world.activeLoan({
    principal: "5000",
    instalments: 1,
    type: { penaltyPerDay: "100" },
    disbursedOn: daysAgo(37),
  });
const payADayLate = (loan: any) => world.repay(loan, "5000", { paidOn: daysAgo(29), reason }, world.admin);

test("5,000 paid a day late leaves 100 owing 29 days on, which can be waived", async () => {
  const loan = await late();
  const earned = await world.balance("PENALTY_INCOME");
  await payADayLate(loan);
  expect((await read(loan)).outstanding).toBe("100.00");
  expect((await world.admin.get(`/loans/${loan.id}/waivable`)).penalty).toBe("100.00");
  const waiver = { entryId: randomUUID(), part: "penalty", amount: "100", reason };
  expect((await world.supervisor.post(`/loans/${loan.id}/waive`, waiver)).status).toBe("COMPLETED");
  expect(await world.balance("PENALTY_INCOME")).toBe(earned);
});

test("a loan that was paid out under the first release keeps its rule", async () => {
  const loan = await late();
  await world.db.loan.update({ where: { id: loan.id }, data: { hasFirstPenaltyRule: true } });
  await payADayLate(loan);
  expect((await read(loan)).outstanding).toBe("3000.00");
});
