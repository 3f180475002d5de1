// What a move would do. The preview shows this, and the move itself follows it.
import type * as z from "zod";
import { balanceOf } from "@/lib/ledger/balances";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { requireActiveStaff } from "@/lib/people/staff/find";
import { readUser } from "@/lib/people/staff/queries";
import { raw, sql, staffName, type Sql } from "@/lib/platform/db";
import { forbidden, notFound, requirePermission, type Context } from "@/lib/platform/operations";
import { fullName } from "@/lib/platform/text/format";
import { caseloadCondition, isCovered } from "@/lib/policy/scope";
import { IS_RUNNING, loanInScope, pendingPenaltySql } from "@/lib/portfolio/loans/fragments";
import { readUnion } from "@/lib/portfolio/unions/queries";
import { MOVE_PERMISSIONS, type MoveKind, type moveSchema } from "./schemas";

export type Move = z.output<typeof moveSchema>;
export type SubjectKind = Exclude<MoveKind, "OFFICER">;

interface Row {
  id: string;
  label: string;
  fromId: string;
  fromName: string;
  members: number;
  loans: number;
  runningLoans: number;
  /** Running loans that were assigned to a third officer, and that follow their member all the same. */
  recalledLoans: number;
  owedKobo: Kobo;
}

export interface Step extends Omit<Row, "owedKobo" | "fromId"> {
  kind: SubjectKind;
  owed: string;
}

export interface Plan {
  toName: string;
  steps: Step[];
  /** Chosen, but already where they would go. */
  staying: string[];
  totals: Pick<Step, "members" | "loans" | "runningLoans" | "recalledLoans" | "owed">;
  /** Cash does not move with the work: its holder must hand it over. */
  cashLeft: { name: string; amount: string }[];
}

/** Each is named `s`, and the loans that go with it `l`. */
const SUBJECTS: Record<
  SubjectKind,
  Record<"label" | "from" | "fromName" | "members" | "officer" | "loans", Sql> & { table: string }
> = {
  UNION: {
    table: "Union",
    label: sql`s.name`,
    from: sql`s."creditOfficerId"`,
    fromName: staffName(`s."creditOfficerId"`),
    members: sql`(SELECT count(*)::int FROM "Member" m WHERE m."unionId" = s.id AND m."deletedAt" IS NULL AND m."closedOn" IS NULL)`,
    officer: sql`s."creditOfficerId"`,
    loans: sql`l."unionId" = s.id`,
  },
  MEMBER: {
    table: "Member",
    label: sql`s."firstName" || ' ' || s."lastName" || ' (' || s.code || ')'`,
    from: sql`s."unionId"`,
    fromName: sql`(SELECT name FROM "Union" WHERE id = s."unionId")`,
    members: sql`1`,
    officer: sql`s."officerId"`,
    loans: sql`l."memberId" = s.id`,
  },
  LOAN: {
    table: "Loan",
    label: sql`s."loanNumber" || ', ' || s."borrowerName"`,
    from: sql`s."assignedOfficerId"`,
    fromName: staffName(`s."assignedOfficerId"`),
    members: sql`0`,
    officer: sql`s."assignedOfficerId"`,
    loans: sql`l.id = s.id`,
  },
};

async function subjects(
  { tx, actor, today }: Context,
  kind: SubjectKind,
  where: Sql,
): Promise<(Row & { kind: SubjectKind })[]> {
  const { table, label, from, fromName, members, officer, loans } = SUBJECTS[kind];
  const rows = await tx.$queryRaw<Row[]>`
    SELECT s.id, ${label} AS label, ${from} AS "fromId", ${fromName} AS "fromName", ${members} AS members, held.*
    FROM ${raw(`"${table}"`)} s, LATERAL (
      SELECT count(*)::int AS loans, count(*) FILTER (WHERE ${IS_RUNNING})::int AS "runningLoans",
        count(*) FILTER (WHERE ${IS_RUNNING} AND l."assignedOfficerId" <> ${officer})::int AS "recalledLoans",
        coalesce(sum(l."outstandingKobo" + ${pendingPenaltySql(today)}) FILTER (WHERE ${IS_RUNNING}), 0)::bigint AS "owedKobo"
      FROM "Loan" l WHERE ${loans} AND ${loanInScope(actor)}) held
    WHERE s."deletedAt" IS NULL AND ${caseloadCondition(actor, officer.sql)} AND ${where} ORDER BY label`;
  return rows.map((row) => ({ ...row, kind }));
}

/** A move would outlast the cover. */
export function requireOwnTeam({ actor }: Context, holderId: string): void {
  if (isCovered(actor, holderId))
    throw forbidden("You are only covering this team, so you cannot assign its loans. Ask an admin.");
}

async function chosen(context: Context, { kind, ids }: Move): ReturnType<typeof subjects> {
  const given = sql`ANY (${ids}::uuid[])`;
  if (kind !== "OFFICER") {
    const rows = await subjects(context, kind, sql`s.id = ${given}`);
    if (rows.length < new Set(ids).size) throw notFound(kind.toLowerCase());
    if (kind === "LOAN") for (const { fromId } of rows) requireOwnTeam(context, fromId);
    return rows;
  }
  const fromElsewhere = sql`s."unionId" NOT IN (SELECT id FROM "Union" WHERE "creditOfficerId" = ${given})`;
  return [
    ...(await subjects(context, "UNION", sql`s."creditOfficerId" = ${given}`)),
    ...(await subjects(context, "LOAN", sql`s."assignedOfficerId" = ${given} AND ${fromElsewhere}`)),
  ];
}

async function cashHeldBy(context: Context, ids: string[]): Promise<Plan["cashLeft"]> {
  const held: Plan["cashLeft"] = [];
  for (const id of new Set(ids)) {
    const { name } = await readUser(context, id);
    const cash = await balanceOf(context.tx, "STAFF_CASH", id);
    if (cash > 0n) held.push({ name, amount: toNaira(cash) });
  }
  return held;
}

export async function planMove(context: Context, move: Move): Promise<Plan> {
  const { kind, ids, toId } = move;
  requirePermission(context.actor, MOVE_PERMISSIONS[kind]);
  const rows = await chosen(context, move);
  const toName =
    kind === "MEMBER"
      ? (await readUnion(context, toId)).name
      : fullName(await requireActiveStaff(context, { id: toId, role: "CREDIT_OFFICER", field: "toId" }));
  const moving = rows.filter(({ fromId }) => fromId !== toId);
  const total = (count: keyof Omit<Plan["totals"], "owed">): number =>
    moving.reduce((sum, row) => sum + row[count], 0);
  return {
    toName,
    steps: moving.map(
      ({ kind, id, label, fromName, members, loans, runningLoans, recalledLoans, owedKobo }) => ({
        kind,
        id,
        label,
        fromName,
        members,
        loans,
        runningLoans,
        recalledLoans,
        owed: toNaira(owedKobo),
      }),
    ),
    staying: rows.filter(({ fromId }) => fromId === toId).map(({ label }) => label),
    totals: {
      members: total("members"),
      loans: total("loans"),
      runningLoans: total("runningLoans"),
      recalledLoans: total("recalledLoans"),
      owed: toNaira(moving.reduce((sum, row) => sum + row.owedKobo, 0n)),
    },
    cashLeft: kind === "OFFICER" ? await cashHeldBy(context, ids) : [],
  };
}
