// Loans that have gone wrong, for the tests of corrections, requests and follow-ups.
import { randomUUID } from "node:crypto";
import { daysAgo, type World } from "./world";

export const reason = "A test";

/** The fields of an act whose id the client chooses. */
export const entry = (fields: object = {}) => ({ entryId: randomUUID(), reason, ...fields });

/** ₦10,000 that fell due ten days ago, with ₦1,000 of penalty so far. */
export const lateLoan = (world: World) =>
  world.activeLoan({ instalments: 1, disbursedOn: daysAgo(17), type: { penaltyPerDay: "100" } });

/** A completed loan with ₦1,000 of credit: a penalty was paid, and then cancelled by a payment entered late. */
export async function loanWithCredit(world: World) {
  const loan = await lateLoan(world);
  const payment = await world.repay(loan, "1000");
  await world.repay(loan, "10000", { paidOn: daysAgo(10), reason }, world.admin);
  return { ...loan, paymentId: payment.id };
}
