import type { Assignment, Company } from "@/generated/prisma/client";
import type { Day } from "@/lib/lending/days";
import { isOneOf, OPEN } from "@/lib/lending/statuses";
import type { Tx } from "@/lib/platform/db";
import { todayFor } from "@/lib/platform/operations";
import { dayOfMoment } from "@/lib/platform/tables/cells/dates";
import { byId, type Move } from "./move";
import { Oddities } from "./oddities";
import { planCompany } from "./plan-company";
import { labelsOf, planHandovers, planPapers, type Papers } from "./plan-history";
import { loanOutcomesOf, planLoans, type NewLoan } from "./plan-loans";
import { planNotes, type NewNote } from "./plan-notes";
import {
  planLoanTypes,
  planMembers,
  planUnions,
  type NewLoanType,
  type NewMember,
  type NewUnion,
} from "./plan-records";
import { planStaff, type Staff } from "./plan-staff";
import type { Backup } from "./read-backup";

/** Everything that the import will write, worked out before any of it is. */
export interface MovePlan extends Move {
  company: Partial<Company> | null;
  staff: Staff;
  notes: NewNote[];
  unions: NewUnion[];
  members: NewMember[];
  loanTypes: NewLoanType[];
  loans: NewLoan[];
  papers: Papers;
  handovers: Omit<Assignment, "id">[];
  labels: Map<string, string>;
}

export async function planMove(
  tx: Tx,
  { tables: old, impossibleValues }: Backup,
  actorId: string | null,
): Promise<MovePlan> {
  const oddities = new Oddities();
  for (const value of impossibleValues) oddities.note("impossibleValue", value);
  const { company, changes } = await planCompany(tx, old, oddities);
  const dayOf = (moment: Date): Day => dayOfMoment(moment, company.timeZone);
  const move: Move = { tx, old, oddities, dayOf, today: todayFor(company), currency: company.currency };

  // What is still in use keeps all that it depends on from staying deleted.
  const outcomes = loanOutcomesOf(move);
  const unsettled = outcomes.filter(
    ({ old, status, paidKobo }) =>
      isOneOf(status, [...OPEN, "WRITTEN_OFF"]) || paidKobo > old.principalAmount,
  );
  const memberIds = new Set(unsettled.map(({ old }) => old.unionMemberId));
  const inUse = old.unionMembers.filter(({ id, deletedAt }) => !deletedAt || memberIds.has(id));
  const unionIds = new Set([...inUse, ...unsettled.map(({ old }) => old)].map(({ unionId }) => unionId));
  const officerIds = new Set(
    old.unions.flatMap(({ id, deletedAt, creditOfficerId }) =>
      !deletedAt || unionIds.has(id) ? [creditOfficerId] : [],
    ),
  );

  const staff = await planStaff(move, officerIds, actorId);
  const unions = planUnions(move, staff, unionIds);
  const unionsById = byId(unions, "union");
  const members = await planMembers(move, unionsById, memberIds);
  const loanTypes = await planLoanTypes(move, new Set(unsettled.map(({ old }) => old.loanTypeId)));
  const typeIds = new Set(byId(loanTypes, "loan type").keys());
  const loans = await planLoans(move, outcomes, {
    staff,
    unions: unionsById,
    members: byId(members, "member"),
    typeIds,
  });
  const labels = labelsOf(move, staff, members, loans);
  const notes = planNotes(move, staff);
  const papers = await planPapers(move, staff, labels);
  const handovers = planHandovers(move, staff, labels, unionsById);
  return {
    ...move,
    company: changes,
    staff,
    notes,
    unions,
    members,
    loanTypes,
    loans,
    papers,
    handovers,
    labels,
  };
}
