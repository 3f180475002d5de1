// The list behind each figure.
import type { Day } from "@/lib/lending/days";
import { RUNNING } from "@/lib/lending/statuses";
import { withQuery, type Query } from "@/lib/platform/http/address";
import { pathOf, type ReportName } from "./catalogue";
import type { Period } from "./period";

export type Whose = Partial<Record<"supervisorId" | "officerId" | "unionId" | "loanTypeId", string | null>>;

/** What one row of a report covers. */
export interface Where extends Period {
  whose: Whose;
  today: Day;
  /** The reader's own team, when that is all they see. */
  ownTeamId: string | null;
  /** The ids whose lists would not add up to their figures: see restated.ts. In closed months, that is taken of all. */
  restated: ReadonlySet<string> | "all";
}

export const WHOLE_COMPANY = "company";

/** A list, while it agrees with the figure. After that the journal does, for those who may read it. */
function listOrJournal(where: Where, list: string, entries?: Query | false): string | null {
  const { whose, ownTeamId, restated } = where;
  const holders = [whose.unionId, whose.officerId].filter((id) => typeof id === "string");
  const ids = holders.length > 0 ? holders : [whose.supervisorId ?? ownTeamId ?? WHOLE_COMPANY];
  if (restated !== "all" && !ids.some((id) => restated.has(id))) return list;
  return entries && !ownTeamId ? journalEntries(where, entries) : null;
}

export function narrowed(where: Where, whose: Whose): Where {
  return { ...where, whose: { ...where.whose, ...whose } };
}

/** The list of loans knows only today, so an earlier day goes to the loan-by-loan report. */
export function runningLoans({ whose, to, today }: Where, more: Query = {}): string {
  return to < today
    ? withQuery(pathOf("loans"), { ...whose, asOf: to, ...more })
    : withQuery("/loans", { ...whose, status: RUNNING.join(), ...more });
}

export function disbursedLoans(where: Where, more?: Query): string | null {
  const list = withQuery("/loans", {
    ...where.whose,
    disbursedFrom: where.from,
    disbursedTo: where.to,
    ...more,
  });
  return listOrJournal(where, list, !more && { kind: "DISBURSEMENT" });
}

export function loansFallingDue(where: Where): string | null {
  return listOrJournal(where, withQuery("/loans", { ...where.whose, dueFrom: where.from, dueTo: where.to }));
}

export function loansStillToPay({ whose, from, to }: Where): string {
  return withQuery("/loans", { ...whose, dueFrom: from, dueTo: to, dueUnpaid: true });
}

function repaymentList({ whose, from, to }: Where, more: Query): string {
  return withQuery("/repayments", { ...whose, from, to, reversed: false, ...more });
}

export function repaymentsOn(where: Where, receivedById?: string | null): string | null {
  return listOrJournal(where, repaymentList(where, { receivedById }), {
    kind: "REPAYMENT",
    staffId: receivedById,
  });
}

/** Here the officer or team is who took the money, and not who holds the loan. */
export function repaymentsTaken(where: Where): string | null {
  const { officerId, supervisorId } = where.whose;
  const teamId = officerId ? null : (supervisorId ?? where.ownTeamId);
  const anyHolder = { officerId: null, supervisorId: null };
  const list = repaymentList(where, { ...anyHolder, receivedById: officerId, receivedByTeamId: teamId });
  return listOrJournal(where, list, !teamId && { ...anyHolder, kind: "REPAYMENT", staffId: officerId });
}

/** The list of members knows only today, and no teams. */
export function members({ whose: { unionId, officerId, supervisorId }, to, today }: Where): string | null {
  return to < today || (supervisorId && !unionId)
    ? null
    : withQuery("/members", { unionId, officerId, isClosed: "false" });
}

export function cashBook({ whose }: Where): string | null {
  return whose.officerId ? `/cash/staff/${whose.officerId}` : null;
}

export function journalEntries({ whose, from, to }: Where, more: Query): string {
  return withQuery(`${pathOf("journal")}/entries`, { ...whose, from, to, ...more });
}

export function reportOn(name: ReportName, { whose, to, today }: Where, more: Query = {}): string {
  return withQuery(pathOf(name), { ...whose, asOf: to < today ? to : null, ...more });
}
