import * as z from "zod";
import type { Loan } from "@/generated/prisma/client";
import { addDays, toDay, type Day } from "@/lib/lending/days";
import { totalOf } from "@/lib/lending/events";
import { unpaidParts } from "@/lib/lending/instalment";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { sql, staffName, unsafeQuery, unsafeUnscoped, type Sql } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { found, query, type Context } from "@/lib/platform/operations";
import { caseloadCondition } from "@/lib/policy/scope";
import { toLoanTypeView, type LoanTypeView } from "@/lib/portfolio/loan-types/view";
import { IS_RUNNING, loanInScope } from "@/lib/portfolio/loans/fragments";
import { loadHistories, replayHistory, type LoanHistory } from "@/lib/portfolio/loans/history";
import { seenByUnion } from "./duplicates";
import { SHEET_STANDS } from "./recorded-sheet";
import type { DatedAmount, RecordedSheet, SheetLoan, SheetMember, UnionSheet } from "./sheet";
import { HELD_ROWS } from "./suspense";

/** How far a sheet looks ahead and back: the coming week, even for a phone that was last online a week ago. */
const REACH_DAYS = 14;
const LAST_PAYMENTS = 3;

type Heading = Omit<UnionSheet, "asOf" | "until" | "seen" | "members" | "recorded">;
type MemberRow = Omit<SheetMember, "loans" | "savings"> & { savedKobo: Kobo | null };
type OfUnion<Row> = Row & { unionId: string };

function toSheetLoan(history: LoanHistory, heldKobo: Kobo, today: Day): SheetLoan {
  const { loan, events } = history;
  const { instalments, outcomes } = replayHistory(history);
  const from = addDays(today, -REACH_DAYS);
  const until = addDays(today, REACH_DAYS);
  const current = instalments.filter(
    ({ scheduleNumber }) => scheduleNumber === instalments.at(-1)?.scheduleNumber,
  );
  const unpaid = current
    .filter(({ settledOn }) => settledOn === null)
    .map(({ dueOn, unpaid }): DatedAmount => [dueOn, toNaira(totalOf(unpaid) - unpaid.penalty)]);
  const paid = events
    .filter(({ id, kind }) => kind === "REPAYMENT" && outcomes.has(id))
    .map(({ on, amountKobo }): DatedAmount => [on, toNaira(amountKobo)]);
  return {
    id: loan.id,
    loanNumber: loan.loanNumber,
    unpaid: instalments
      .filter(({ settledOn, dueOn }) => settledOn === null && dueOn <= until)
      .map(({ dueOn, unpaid }) => [dueOn, toNaira(totalOf(unpaid) - unpaid.penalty)]),
    outstanding: toNaira(loan.outstandingKobo),
    penalty: {
      unpaid: toNaira(unpaidParts(instalments).penalty),
      perDay: toNaira(loan.penaltyPerDayKobo),
      room: toNaira(loan.penaltyCapKobo - loan.penaltyChargedKobo),
      runsAfter: toDay(loan.penaltyRunsAfter),
    },
    paid: paid.filter(([on]) => on >= from),
    held: toNaira(heldKobo),
    progress: {
      number: Math.min(current.length, current.length - unpaid.length + 1),
      count: current.length,
      next: unpaid.find(([on]) => on >= today) ?? null,
      lastPaid: paid
        .toSorted(([a], [b]) => a.localeCompare(b))
        .slice(-LAST_PAYMENTS)
        .reverse(),
    },
  };
}

/** Each member's loans that the union's own officer collects. Unscoped to count held cash that a colleague took. */
async function loansByMember(
  { tx, actor, today }: Context,
  unionIds: string[],
): Promise<Map<string, SheetLoan[]>> {
  const loans = await unsafeQuery(tx)<(Loan & { heldKobo: Kobo })[]>`
    SELECT l.*, (SELECT coalesce(sum(h."amountKobo"), 0)::bigint FROM ${HELD_ROWS} WHERE h."loanId" = l.id AND r.id IS NULL
      AND h.cause <> 'POSSIBLE_DUPLICATE') AS "heldKobo"
    FROM "Loan" l JOIN "Union" u ON u.id = l."unionId" AND u."creditOfficerId" = l."assignedOfficerId"
    WHERE u.id = ANY (${unionIds}::uuid[]) AND ${IS_RUNNING} AND ${loanInScope(actor)} ORDER BY l."loanNumber"`;
  const byMember = new Map<string, SheetLoan[]>();
  for (const [index, history] of (await loadHistories(tx, loans)).entries()) {
    const { memberId } = history.loan;
    byMember.set(memberId, [
      ...(byMember.get(memberId) ?? []),
      toSheetLoan(history, loans[index]?.heldKobo ?? 0n, today),
    ]);
  }
  return byMember;
}

/** Unscoped only to learn that someone else collects a loan: the unions are in scope, and nothing of that loan is read. */
function membersOf({ tx }: Context, unionIds: string[]): Promise<OfUnion<MemberRow>[]> {
  return unsafeUnscoped(
    tx,
    () => tx.$queryRaw`
      SELECT m.id, m."unionId", m."firstName" || ' ' || m."lastName" AS name, m.code, m.phone, m."closedAs",
        (SELECT "balanceKobo" FROM "Passbook" WHERE "memberId" = m.id AND book = 'SAVINGS') AS "savedKobo",
        EXISTS (SELECT FROM "Loan" l WHERE l."memberId" = m.id AND ${IS_RUNNING} AND l."assignedOfficerId" <> m."officerId") AS "collectedElsewhere"
      FROM "Member" m WHERE m."unionId" = ANY (${unionIds}::uuid[]) AND m."deletedAt" IS NULL
        AND (m."closedOn" IS NULL OR EXISTS (SELECT FROM "Loan" l WHERE l."memberId" = m.id AND ${IS_RUNNING}))
      ORDER BY m."searchText", m.id`,
  );
}

async function recordedFor({ tx, today }: Context, unionIds: string[]): Promise<OfUnion<RecordedSheet>[]> {
  const rows = await tx.$queryRaw<OfUnion<Omit<RecordedSheet, "total"> & { totalKobo: Kobo }>[]>`
    SELECT id, "unionId", "collectedOn"::text, "totalKobo", "absentIds"::text[], cardinality("presentIds") AS "presentCount",
      "lateIds"::text[], NOT ${SHEET_STANDS} AS "isReversed",
      ${staffName(`s."staffId"`)} AS "byName"
    FROM "Sheet" s WHERE "unionId" = ANY (${unionIds}::uuid[]) AND "createdAt" >= ${addDays(today, -REACH_DAYS)}::date
    ORDER BY "createdAt"`;
  return rows.map(({ totalKobo, ...row }) => ({ ...row, total: toNaira(totalKobo) }));
}

async function readSheets(context: Context, which: Sql): Promise<UnionSheet[]> {
  const { tx, actor, today } = context;
  const unions = await tx.$queryRaw<Heading[]>`
    SELECT u.id AS "unionId", u.name, u.location, u."meetingDay", u."creditOfficerId" AS "officerId",
      ${staffName(`u."creditOfficerId"`)} AS "officerName"
    FROM "Union" u WHERE ${which} AND u."deletedAt" IS NULL AND ${caseloadCondition(actor, `u."creditOfficerId"`)}
    ORDER BY u."searchText"`;
  if (unions.length === 0) return [];
  const unionIds = unions.map(({ unionId }) => unionId);
  const loans = await loansByMember(context, unionIds);
  const members = await membersOf(context, unionIds);
  const recorded = await recordedFor(context, unionIds);
  const seen = await seenByUnion(context, unionIds);
  return unions.map((union) => ({
    ...union,
    coveredUntil: actor.covers.find(({ staffId }) => staffId === union.officerId)?.until,
    asOf: new Date().toISOString(),
    until: addDays(today, REACH_DAYS),
    seen: seen.get(union.unionId),
    members: members
      .filter(({ unionId }) => unionId === union.unionId)
      .map(({ id, name, code, phone, collectedElsewhere, closedAs, savedKobo }) => ({
        id,
        name,
        code,
        phone,
        collectedElsewhere,
        closedAs,
        savings: context.company.savingsEnabled && !closedAs ? toNaira(savedKobo ?? 0n) : undefined,
        loans: loans.get(id) ?? [],
      })),
    recorded: recorded.filter(({ unionId }) => unionId === union.unionId),
  }));
}

export const getSheet = query({
  route: "GET /unions/:id/sheet",
  summary: "A union's members, and what each has to pay up to two weeks ahead",
  permission: "repayment.view",
  input: byId,
  snapshot: true,
  run: async (context, { id }) => found((await readSheets(context, sql`u.id = ${id}::uuid`))[0], "union"),
});

export interface OwnSheets {
  userId: string;
  /** The server's clock, by which a phone corrects its own. */
  now: string;
  sheets: UnionSheet[];
  /** Those on offer, for applying without a signal. */
  loanTypes: LoanTypeView[];
}

export const getOwnSheets = query({
  route: "GET /sheets/own",
  summary: "The sheets of all the unions that you run or cover, for a phone to keep",
  permission: "repayment.record",
  input: z.object({}),
  snapshot: true,
  async run(context): Promise<OwnSheets> {
    const { id, covers } = context.actor;
    const officerIds = [id, ...covers.map(({ staffId }) => staffId)];
    const sheets = await readSheets(context, sql`u."creditOfficerId" = ANY (${officerIds}::uuid[])`);
    const types = await context.tx.loanType.findMany({
      where: { isActive: true, deletedAt: null },
      orderBy: { name: "asc" },
    });
    return { userId: id, now: new Date().toISOString(), sheets, loanTypes: types.map(toLoanTypeView) };
  },
});
