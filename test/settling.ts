// For tests of the ways in which a loan ends early: a payoff, a top-up, and the closing of a member's account.
import type { SavingWorld } from "./passbooks";
import type { World } from "./world";

export const ONE_PERCENT_A_WEEK = { annualRatePercent: "52" };
export const DECLINING = { ...ONE_PERCENT_A_WEEK, method: "DECLINING_EQUAL_PRINCIPAL" };

/** Each line of a loan's statement, with the balance after it. */
export async function statementOf({ admin }: World, loan: { id: string }) {
  const { items } = await admin.get(`/loans/${loan.id}/statement`);
  return items.map(({ details, balance }: any) => [details, balance]);
}

/** The money that has come in or gone out, and every place that says what was collected. */
export async function cashIn({ admin, supervisor, balance }: SavingWorld) {
  return {
    till: await balance("OFFICE_CASH"),
    inHand: await balance("STAFF_CASH"),
    collected: [
      (await admin.get("/reports/collections")).collected,
      (await supervisor.get("/reports/unions")).collected,
      (await supervisor.get("/dashboard/team")).collectedToday,
      (await admin.get("/repayments/totals")).collected,
    ],
  };
}
