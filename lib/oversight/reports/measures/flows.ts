// What happened during the scope's period. Money counts on its posting date, so a closed month's figures never move.
import { journalByMonth } from "@/lib/ledger/journal-sums";
import { addDays } from "@/lib/lending/days";
import {
  inPageOrder,
  inPeriod,
  unsafeRead,
  type Coverage,
  type Scope,
} from "@/lib/oversight/reports/common/scope";
import { sql, type Sql } from "@/lib/platform/db";
import { IS_RUNNING } from "@/lib/portfolio/loans/fragments";
import { IS_PAYOUT, PAYOUT_COLUMNS, type Flow } from "@/lib/treasury/periods/flows";
import { loanHeldOn } from "@/lib/treasury/periods/holders";
import { flowsIn } from "@/lib/treasury/periods/read-sums";
import {
  grainFor,
  groupOf,
  holdingOf,
  staffGroupOf,
  sumBy,
  sumByBoth,
  type Dimension,
  type Part,
} from "./tally";

const POSTED_ON = sql`j."postedOn"`;

/** A FROM clause: entries `j` with their loans `l`, and who `held` each on a day. */
export function loanEntries(heldOn: Sql = POSTED_ON): Sql {
  return sql`"JournalEntry" j JOIN "Loan" l ON l.id = j."loanId" ${loanHeldOn(heldOn)}`;
}

/** A condition on `l` and `held`. */
export function ownLoans({ held, everHeld }: Coverage): Sql {
  return sql`${everHeld("l")} AND ${held}`;
}

/** The scope's part of a flow, as the table `held`. */
function flowOf(scope: Coverage, flow: Flow, by: Dimension, holding = holdingOf(scope)): Sql {
  return sql`${flowsIn(scope, flow, scope, grainFor(scope, by), holding)} held`;
}

const PAYOUT_SUMS = {
  disbursedLoans: sql`sum("disbursedLoans")`,
  disbursed: sql`sum("disbursedKobo")`,
  settled: sql`sum("toppedUpKobo")`,
  fees: sql`sum("feeKobo")`,
};

export function measureDisbursed(scope: Coverage, by: Dimension): Promise<Part[]> {
  return sumBy(scope, { group: groupOf(scope, by), from: flowOf(scope, "lent", by), sums: PAYOUT_SUMS });
}

async function hasLatePayouts(scope: Coverage): Promise<boolean> {
  const late = sql`SELECT DISTINCT kind FROM "JournalEntry" WHERE "postedOn" <> "on" AND "postedOn" >= ${scope.from}::date OFFSET 0`;
  return (await unsafeRead(scope, sql`SELECT FROM (${late}) j WHERE ${IS_PAYOUT}`)).length > 0;
}

/** By the day of payout: what was lent and what of it was written off, as the books stood on the period's last day. */
export async function measureVintages(scope: Coverage): Promise<Part[]> {
  const to = sql`${scope.to}::date`;
  const entries = sql`${loanEntries(to)} WHERE ${inPeriod(scope, `j."postedOn"`)} AND ${ownLoans(scope)}`;
  const lost = await sumBy(scope, {
    group: sql`(SELECT "on" FROM "JournalEntry" WHERE "loanId" = l.id AND kind = 'DISBURSEMENT' AND "postedOn" <= ${to}
      ORDER BY id DESC LIMIT 1)`,
    from: sql`${entries} AND j.debit = 'WRITE_OFFS'`,
    sums: { writtenOff: sql`sum(j."amountKobo")` },
  });
  // The sums go by who held a loan at its payout and by the posting date, so they serve only if neither matters.
  if (scope.isWholeCompany && !(await hasLatePayouts(scope)))
    return [...(await measureDisbursed(scope, "day")), ...lost];
  const lent = await sumBy(scope, {
    group: sql`"on"`,
    from: sql`(SELECT j."on", ${PAYOUT_COLUMNS} FROM ${entries} AND ${IS_PAYOUT}) payouts`,
    sums: PAYOUT_SUMS,
  });
  return [...lent, ...lost];
}

export function measureDue(scope: Coverage, by: Dimension): Promise<Part[]> {
  const beforeToday = sql`FILTER (WHERE held.day < ${scope.today}::date)`;
  return sumBy(scope, {
    group: groupOf(scope, by),
    from: flowOf(scope, "due", by),
    sums: {
      due: sql`sum("dueKobo")`,
      paidOnTime: sql`sum("paidOnTimeKobo")`,
      dueBeforeToday: sql`sum("dueKobo") ${beforeToday}`,
      paidOnTimeBeforeToday: sql`sum("paidOnTimeKobo") ${beforeToday}`,
    },
  });
}

/** As much of what fell due as the on-time rate needs, which is nothing of today. */
export async function measureOnTime(scope: Coverage, by: Dimension): Promise<Part[]> {
  const to = scope.to < scope.today ? scope.to : addDays(scope.today, -1);
  return scope.from <= to ? measureDue({ ...scope, to }, by) : [];
}

export function measureToPayByDayAndOfficer(scope: Scope): Promise<[Part[], Part[]]> {
  const toPay = sql`${inPeriod(scope, `i."dueOn"`)} AND i."outstandingKobo" > 0`;
  // OFFSET 0 makes a narrowed report start from its own loans, and not from the company's instalments.
  const instalments = scope.isWholeCompany
    ? sql`"Instalment" i`
    : sql`LATERAL (SELECT * FROM "Instalment" i WHERE i."loanId" = l.id AND ${toPay} OFFSET 0) i`;
  const summing = {
    group: sql`"dueOn"`,
    from: sql`(SELECT i."dueOn", l."assignedOfficerId", count(*) AS instalments, sum(i."outstandingKobo") AS kobo
      FROM "Loan" l, ${instalments} WHERE i."loanId" = l.id AND ${toPay} AND ${IS_RUNNING} AND ${scope.loans} GROUP BY 1, 2) days`,
    sums: { instalments: sql`sum(instalments)`, toPay: sql`sum(kobo)` },
  };
  return inPageOrder(scope, () => sumByBoth(scope, summing, sql`"assignedOfficerId"`));
}

/** By "month", a part may be dated on any day of its month. */
type ByStaff = "officer" | "team" | "day" | "month";

function fromJournal(scope: Coverage, by: ByStaff): Promise<Part[]> {
  // Who was in which team goes by the day, so only the whole company's can be read by the month.
  const isByMonth = scope.isWholeCompany && (by === "month" || by === "officer");
  const sums = isByMonth ? journalByMonth(scope.from, scope.to) : sql`"JournalDay"`;
  return sumBy(scope, {
    group: staffGroupOf(scope, by === "month" ? "day" : by, POSTED_ON),
    from: sql`${sums} j WHERE j.kind = 'REPAYMENT' AND ${inPeriod(scope, `j."postedOn"`)} AND ${scope.staffOn(`j."staffId"`, POSTED_ON)}`,
    sums: { collected: sql`sum(j."amountKobo")` },
  });
}

const DAY = sql`held.day`;
const isTakenByOwn = (scope: Coverage): Sql => scope.staffOn(`held."staffId"`, DAY);

function fromLoans(scope: Coverage, by: Dimension, only: Sql, holding = holdingOf(scope)): Promise<Part[]> {
  const byReceiver = { officer: sql`held."staffId"`, team: scope.teamOn(`held."staffId"`, DAY) };
  return sumBy(scope, {
    group: by === "officer" || by === "team" ? byReceiver[by] : groupOf(scope, by),
    from: sql`${flowOf(scope, "repaid", by, holding)} WHERE ${only}`,
    sums: { collected: sql`sum("collectedKobo")` },
  });
}

/** Repayments on the scope's loans, whoever took them. By "officer", each is credited to whoever did. */
export function measureCollected(scope: Coverage, by: Dimension): Promise<Part[]> {
  return scope.isWholeCompany && (by === "officer" || by === "day")
    ? fromJournal(scope, by)
    : fromLoans(scope, by, sql`true`);
}

/** What top-ups and closed accounts repaid of the scope's loans. It brought no money in. */
export function measureSettledByDay(scope: Coverage): Promise<Part[]> {
  if (!scope.isWholeCompany)
    return sumBy(scope, {
      group: DAY,
      from: flowOf(scope, "repaid", "day"),
      sums: { settled: sql`sum("settledKobo")` },
    });
  return sumBy(scope, {
    group: POSTED_ON,
    from: sql`"JournalDay" j WHERE j.debit = 'SETTLEMENTS' AND j.kind = 'SETTLEMENT' AND ${inPeriod(scope, `j."postedOn"`)}`,
    sums: { settled: sql`sum(j."amountKobo")` },
  });
}

/** Repayments on a team's loans that someone outside the team took, such as an admin or a cover. */
export async function measureTakenByOthers(scope: Coverage): Promise<Part[]> {
  if (scope.filter.officerId || scope.isWholeCompany) return [];
  return fromLoans(scope, "officer", sql`NOT (${isTakenByOwn(scope)})`);
}

/** Repayments that the scope's staff took, whoever held the loan. */
export function measureTaken(scope: Coverage, by: ByStaff): Promise<Part[]> {
  if (!scope.isByLoan) return fromJournal(scope, by);
  const anyHolder = { held: scope.heldByUnionAndType, everHeld: sql`true` };
  return fromLoans(scope, by === "month" ? "day" : by, isTakenByOwn(scope), anyHolder);
}
