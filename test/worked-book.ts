import { randomUUID } from "node:crypto";
import type { Client } from "./client";
import { switchOn } from "./passbooks";
import { createWorld, travelTo } from "./world";

/**
 * Seven monthly loans, small enough to add up on paper. It leaves the clock on 30 June 2026.
 *
 *   Loan  Officer       Disbursed        Falls due             What happened                         On 30 June
 *   A     officer       120,000  1 May   6 × 20,000 from 1 Jun  1,000 fee; 20,000 paid 1 Jun          100,000 current
 *   B     officer        60,000  1 May   31 May, 30 Jun         5,000 paid 10 Jun, then reversed      60,000, 30 days
 *   C     teammate       50,000 20 Apr   30 May                 10,000 to the supervisor, 15 Jun      40,000, 31 days
 *   D     otherOfficer   40,000 10 Jan   10 Feb                 written off 5 Jun; 4,000 back 20 Jun  out
 *   E     otherOfficer   30,000  1 Mar   1 Apr                  moved on 10 Jun to 10 Jul and 10 Aug  30,000 current
 *   F     otherOfficer   10,000  1 Apr   1 May                  10,250 on 4 May: 100 interest,        completed
 *                                                               and 3 days' penalty at 50
 *   G     otherOfficer    8,000  1 Feb   1 Mar                  never paid                            8,000, 121 days
 */
export async function createWorkedBook() {
  const world = await createWorld();
  await switchOn(world);
  const { admin, officer, teammate, otherOfficer, supervisor, otherSupervisor } = world;
  const secondUnion = await world.newUnion({ name: "Second Union", creditOfficerId: teammate.id });
  const unionOf = new Map([
    [officer, world.union],
    [teammate, secondUnion],
    [otherOfficer, world.otherUnion],
  ]);
  const plain = await world.newLoanType({ name: "Plain", unit: "MONTH" });
  const withFee = await world.newLoanType({ name: "With fee", unit: "MONTH", processingFee: "1000" });
  const priced = await world.newLoanType({
    name: "Priced",
    unit: "MONTH",
    annualRatePercent: "12",
    penaltyPerDay: "50",
  });

  async function lend(
    by: Client,
    principal: string,
    instalments: number,
    on: string,
    due: string,
    type = plain,
  ) {
    travelTo(`2026-${on}`);
    const lastName = by === otherOfficer ? "Elsewhere" : "Ours";
    const member = await world.newMember({ unionId: unionOf.get(by).id, lastName });
    await world.db.member.update({ where: { id: member.id }, data: { createdAt: new Date() } });
    const terms = { memberId: member.id, loanTypeId: type.id, principal, instalments, submit: true };
    const { id } = await by.post("/loans", terms);
    await admin.post(`/loans/${id}/approve`);
    return admin.post(`/loans/${id}/disburse`, { method: "CASH", firstDueOn: `2026-${due}` });
  }
  function pay(loan: { id: string }, amount: string, on: string, by: Client, method = "CASH") {
    travelTo(`2026-${on}`);
    return world.repay(loan, amount, { method }, by);
  }

  const A = await lend(officer, "120000", 6, "05-01", "06-01", withFee);
  const B = await lend(officer, "60000", 2, "05-01", "05-31");
  const C = await lend(teammate, "50000", 1, "04-20", "05-30");
  const D = await lend(otherOfficer, "40000", 1, "01-10", "02-10");
  const E = await lend(otherOfficer, "30000", 1, "03-01", "04-01");
  const F = await lend(otherOfficer, "10000", 1, "04-01", "05-01", priced);
  await lend(otherOfficer, "8000", 1, "02-01", "03-01");
  const reason = "For the test";

  await pay(F, "10250", "05-04", otherOfficer);
  await pay(A, "20000", "06-01", officer);
  travelTo("2026-06-05");
  await admin.post(`/loans/${D.id}/write-off`, { reason });
  await supervisor.post(`/repayments/${(await pay(B, "5000", "06-10", officer)).id}/reverse`, { reason });
  const newDates = { entryId: randomUUID(), instalments: 2, firstDueOn: "2026-07-10", reason };
  await otherSupervisor.post(`/loans/${E.id}/reschedule`, newDates);
  await pay(C, "10000", "06-15", supervisor, "TRANSFER");
  await pay(D, "4000", "06-20", otherOfficer);

  travelTo("2026-06-30");
  return { ...world, secondUnion, withFee };
}

/** A column of one of a report's tables. */
export const columnOf = (report: any, table: string, key: string) =>
  report.tables.find((each: any) => each.key === table).rows.map((row: any) => row.values[key]);

/** The values in the row about a record. */
export const rowOf = (report: any, table: string, { id }: { id: string }) =>
  report.tables.find((each: any) => each.key === table).rows.find((row: any) => row.id === id)?.values;
