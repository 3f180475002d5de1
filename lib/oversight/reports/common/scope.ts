// Whose loans a report covers, and over which days. Every query of every report starts from these conditions.
import { addDays, type Day } from "@/lib/lending/days";
import { allOf, raw, sql, unsafeUnscoped, type Sql } from "@/lib/platform/db";
import { found, invalid, type Context } from "@/lib/platform/operations";
import { fullName } from "@/lib/platform/text/format";
import { seesAll, staffCondition, staffFilter, withoutCover } from "@/lib/policy/scope";
import { loanInScope } from "@/lib/portfolio/loans/fragments";
import { readSummed, type Summed } from "@/lib/treasury/periods/read-sums";
import type { Window } from "./arrange";
import { attribute, type Attribution } from "./attribution";
import type { Listing } from "./catalogue";
import type { Where } from "./links";
import { faultIn, periodOf, type Period } from "./period";
import { restatedSince } from "./restated";
import type { ReportFilter } from "./schemas";

/** What a measure needs to know: whose loans, and which days. */
export interface Coverage extends Context, Period, Attribution, Summed {
  filter: ReportFilter;
  /** Narrowed by union or loan type, which say nothing of whose cash is whose. */
  isByLoan: boolean;
  /** Nothing is left out, so the journal's daily sums can stand in for the entries. */
  isWholeCompany: boolean;
}

export interface Scope extends Coverage {
  window: Window;
  caption: string;
  /** The same filters, for links. */
  where: Where;
  /** The whole period is in closed months. */
  isClosed: boolean;
  /** A condition on the table `l`: in the actor's scope today, and passing every filter. A past figure goes by `held`. */
  loans: Sql;
  /** A condition that a column names someone in the actor's scope, and in the chosen team. */
  staff: (column: string) => Sql;
}

/** Names each filter. One that is outside the actor's scope is missing, as anywhere else. */
async function resolve(
  { tx, actor }: Context,
  filter: ReportFilter,
  isStatement = false,
): Promise<{ names: string[]; staffIds: string[] | null }> {
  const { supervisorId, officerId, unionId, loanTypeId } = filter;
  const visible = staffFilter(actor);
  const person = async (id: string, what: string): Promise<string> =>
    fullName(found(await tx.user.findFirst({ where: { AND: [{ id }, { id: visible }] } }), what));
  const names: string[] = [];
  let staffIds: string[] | null = null;

  if (supervisorId) {
    names.push(`${await person(supervisorId, "team")}'s team`);
    const officers = await tx.user.findMany({ where: { supervisorId }, select: { id: true } });
    staffIds = [supervisorId, ...officers.map(({ id }) => id)];
  }
  if (officerId) {
    names.push(await person(officerId, "officer"));
    staffIds = !staffIds || staffIds.includes(officerId) ? [officerId] : [];
  }
  if (unionId)
    names.push(
      found(await tx.union.findFirst({ where: { id: unionId, creditOfficerId: visible } }), "union").name,
    );
  if (loanTypeId)
    names.push(found(await tx.loanType.findFirst({ where: { id: loanTypeId } }), "loan type").name);
  if (!staffIds && !unionId && !isStatement)
    names.unshift(seesAll(actor) ? "Whole company" : `${actor.name}'s team`);
  return { names, staffIds };
}

/** The filter must already be known to lie within the actor's scope. */
export async function cover(context: Context, period: Period, filter: ReportFilter = {}): Promise<Coverage> {
  const { tx, actor } = context;
  const isByLoan = Boolean(filter.unionId ?? filter.loanTypeId);
  // To save itself a small sort, PostgreSQL would read every loan in the order of an index, at three times the cost.
  await tx.$executeRaw`SET LOCAL enable_incremental_sort = off`;
  return {
    ...context,
    ...period,
    ...(await unsafeUnscoped(tx, () => readSummed(tx))),
    ...(await attribute(context, filter)),
    filter,
    isByLoan,
    isWholeCompany: seesAll(actor) && !filter.supervisorId && !filter.officerId && !isByLoan,
  };
}

export async function openScope(
  reader: Context,
  { span, byStaffOnly, needs, isStatement }: Omit<Listing, "title" | "description">,
  given: ReportFilter,
  window: Window,
): Promise<Scope> {
  const context = withoutCover(reader);
  const { actor, format, today } = context;
  const filter = {
    ...given,
    ...(isStatement && { supervisorId: null, officerId: null, unionId: null, loanTypeId: null }),
    ...(byStaffOnly && { unionId: null }),
    ...((byStaffOnly ?? needs) && { loanTypeId: null }),
  };
  const fault = faultIn(span, filter, today);
  if (fault) throw invalid(fault.field, fault.message);
  const { from, to } = periodOf(span, filter, today);
  const { names, staffIds } = await resolve(context, filter, isStatement);
  const { supervisorId, officerId, unionId, loanTypeId } = filter;
  const { day } = format;
  const isChosen = (column: string): Sql | null =>
    staffIds && sql`${raw(column)} = ANY (${staffIds}::uuid[])`;
  const ofUnionAndType = allOf([
    unionId && sql`l."unionId" = ${unionId}::uuid`,
    loanTypeId && sql`l."loanTypeId" = ${loanTypeId}::uuid`,
  ]);
  const coverage = await cover(context, { from, to }, filter);
  const isClosed = coverage.closedThrough !== null && to <= coverage.closedThrough;

  return {
    ...coverage,
    isClosed,
    window,
    caption: [span === "day" ? `As of ${day(to)}` : `${day(from)} to ${day(to)}`, ...names].join(" · "),
    where: {
      whose: { supervisorId, officerId, unionId, loanTypeId },
      from,
      to,
      today,
      ownTeamId: seesAll(actor) ? null : actor.id,
      restated: isClosed || isStatement ? "all" : await restatedSince(context.tx, from),
    },
    staff: (column) => allOf([staffCondition(actor, column), isChosen(column)]),
    loans: allOf([loanInScope(actor), isChosen(`l."assignedOfficerId"`), ofUnionAndType]),
  };
}

export function read<Row>({ tx }: Context, query: Sql): Promise<Row[]> {
  return tx.$queryRaw<Row[]>(query);
}

/**
 * Reads without row-level security, so the query must hold one of the scope's conditions. For a loan's history: the policies
 * look a loan up again for each instalment and event, and hide journal entries that another team handled.
 */
export function unsafeRead<Row>(scope: Coverage, query: Sql): Promise<Row[]> {
  return unsafeUnscoped(scope.tx, () => read<Row>(scope, query));
}

export function inPeriod({ from, to }: Period, column: string): Sql {
  return sql`${raw(column)} BETWEEN ${from}::date AND ${to}::date`;
}

/** When a day starts, by the company's clock. */
export function midnight({ company }: Context, day: Day): Sql {
  return sql`(${day}::date::timestamp AT TIME ZONE ${company.timeZone})`;
}

/** `inPeriod`, for a moment. */
export function duringPeriod(scope: Coverage, column: string): Sql {
  return sql`${raw(column)} >= ${midnight(scope, scope.from)} AND ${raw(column)} < ${midnight(scope, addDays(scope.to, 1))}`;
}

export function localDay({ company }: Context, column: string): Sql {
  return sql`(${raw(column)} AT TIME ZONE ${company.timeZone})::date`;
}

/**
 * For a query over a good part of the company's rows. An index would hand them over by date, visiting each
 * page many times; without it PostgreSQL takes the pages once, in order, in a third of the time.
 */
export async function inPageOrder<Result>(
  { tx, isWholeCompany }: Scope,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!isWholeCompany) return work();
  await tx.$executeRaw`SET LOCAL enable_indexscan = off`;
  const result = await work();
  await tx.$executeRaw`SET LOCAL enable_indexscan = DEFAULT`;
  return result;
}
