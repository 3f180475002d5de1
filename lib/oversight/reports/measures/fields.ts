// Each measure as a column or a headline, with the list behind it.
import { shareOf, type Kobo } from "@/lib/lending/money";
import { compared, type Earlier } from "@/lib/oversight/reports/common/before";
import * as links from "@/lib/oversight/reports/common/links";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import type { Figure } from "@/lib/oversight/reports/common/shape";
import type { Field } from "@/lib/oversight/reports/common/tables";
import type { Kind } from "@/lib/platform/text/worksheet";
import type { BandTally } from "./groups";
import type { Sums, Tally } from "./tally";

type Link = (where: links.Where) => string | null;

function linked(link?: Link): Field<Tally>["href"] {
  return link && (({ where }) => where && link(where));
}

export function sum(measure: keyof Sums, header: string, kind: Kind, link?: Link): Field<Tally> {
  return { key: measure, header, kind, value: (tally) => tally[measure], href: linked(link) };
}

export function label(header: string, kind: Kind = "text", link?: Link): Field<Tally> {
  return { key: "name", header, kind, value: ({ name }) => name, href: linked(link) };
}

/** Null where there is nothing to divide by: a day when nothing fell due was not a day of 0%. */
export function rate(part: Kobo, whole: Kobo): string | null {
  return whole > 0n ? shareOf(part, whole) : null;
}

export const LOANS = sum("loans", "Loans", "count", links.runningLoans);
export const LATE_LOANS = sum("lateLoans", "Loans overdue", "count", (where) =>
  links.runningLoans(where, { overdueMoreThan: 0 }),
);
export const PORTFOLIO = {
  ...sum("portfolio", "Portfolio", "money", links.runningLoans),
  key: "principalOutstanding",
};
export const RESCHEDULED = sum("rescheduled", "Rescheduled", "money", (where) =>
  links.runningLoans(where, { rescheduled: true }),
);
export const DISBURSED = sum("disbursed", "Disbursed", "money", links.disbursedLoans);
export const DISBURSED_LOANS = sum("disbursedLoans", "Loans disbursed", "count", links.disbursedLoans);
export const DUE = sum("due", "Fell due", "money", links.loansFallingDue);
export const COLLECTED = sum("collected", "Collected", "money", links.repaymentsOn);
export const TAKEN = sum("collected", "Collected", "money", links.repaymentsTaken);
export const MEMBERS = sum("members", "Members", "count", links.members);
export const NEW_MEMBERS = sum("newMembers", "New members", "count");
export const CASH = sum("cash", "Cash held", "money", links.cashBook);

/** Today's instalments are not yet late, so they count for neither side. */
export const ON_TIME: Field<Tally> = {
  key: "onTimePercent",
  header: "On-time rate",
  kind: "percent",
  value: ({ paidOnTimeBeforeToday, dueBeforeToday }) => rate(paidOnTimeBeforeToday, dueBeforeToday),
};

export const PAR_DAYS = [1, 7, 30, 90] as const;
type ParDays = (typeof PAR_DAYS)[number];

export function par(days: ParDays): Field<Tally> {
  return {
    key: `par${days}Percent`,
    header: `PAR ${days}`,
    kind: "percent",
    value: (tally) => shareOf(tally[`par${days}`], tally.portfolio),
    href: linked((where) => links.runningLoans(where, { overdueMoreThan: days })),
  };
}

export function atRisk(days: ParDays): Field<Tally> {
  return { ...sum(`par${days}`, `Over ${days} days late`, "money"), href: par(days).href };
}

export function parFigure({ format }: Scope, days: ParDays, total: Tally, before: Earlier<Tally>): Figure {
  return compared(par(days), total, before, `${format.money(total[`par${days}`])} at risk`);
}

export function shareOfBook(total: Tally): Field<Tally> {
  return {
    key: "sharePercent",
    header: "Share",
    kind: "percent",
    value: ({ portfolio }) => rate(portfolio, total.portfolio),
  };
}

/** The same field, linked to only the loans in its row's band. */
export function inBand(source: Field<Tally>): Field<BandTally> {
  return { ...source, href: ({ where, lateness }) => where && links.runningLoans(where, lateness) };
}
