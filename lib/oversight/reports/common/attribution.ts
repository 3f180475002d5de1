// A past figure belongs to the officer who held the loan then, and to the team that the officer was in then.
import type { Day } from "@/lib/lending/days";
import { allOf, asJson, raw, sql, unsafeQuery, type Sql } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import { ROLE_IS, seesAll } from "@/lib/policy/scope";
import type { Whose } from "./links";

export interface Attribution {
  /** A condition on a table `held` (see treasury/periods/holders.ts): in the actor's scope then, and passing every filter. */
  held: Sql;
  /** The part of `held` that the union and loan type make. */
  heldByUnionAndType: Sql;
  /** A loose condition on a loan `l` or a member `m`. It changes no result of `held`, and lets an index find the rows. */
  everHeld: (table: "l" | "m") => Sql;
  /** A condition that a column names someone who was in the actor's scope on a day, and passes the filters. */
  staffOn: (column: string, day: Sql) => Sql;
  /** The same for any day at all. */
  everStaff: (column: string) => Sql;
  /** The supervisor whose team someone was in on a day. */
  teamOn: (column: string, day: Sql) => Sql;
}

/** Someone's team on the days before `until`, or else their present one. */
interface Membership {
  id: string;
  teamId: string | null;
  until: Day | null;
}

/** The earliest first, so that the first to match a day is the right one. */
function readMemberships({ tx }: Context): Promise<Membership[]> {
  return unsafeQuery(tx)`/* prepared */
    SELECT id, CASE WHEN ${ROLE_IS.supervisor("role")} THEN id ELSE "supervisorId" END AS "teamId", NULL AS until FROM "User"
    UNION ALL SELECT "subjectId", "holderId", until::text FROM "FormerHolder" WHERE "unionId" IS NULL ORDER BY until`;
}

/** Few people ever change teams, so each change is a branch of a CASE, and no row needs a lookup. */
function onDay(
  memberships: Membership[],
  column: string,
  day: Sql,
  then: (membership: Membership) => Sql,
  now: Sql,
): Sql {
  const branches = memberships
    .filter(({ until }) => until !== null)
    .map(
      (past) =>
        sql`WHEN ${raw(column)} = ${past.id}::uuid AND ${day} < ${past.until}::date THEN ${then(past)}`,
    );
  return branches.length > 0 ? sql`CASE ${branches.reduce((a, b) => sql`${a} ${b}`)} ELSE ${now} END` : now;
}

const HOLDERS = { l: [`"Loan"`, `"assignedOfficerId"`], m: [`"Member"`, `"officerId"`] } as const;

export async function attribute(context: Context, whose: Whose): Promise<Attribution> {
  const { actor } = context;
  const { supervisorId, officerId, unionId, loanTypeId } = whose;
  const memberships = await readMemberships(context);
  const present = memberships.filter(({ until }) => until === null);
  const teams = [!seesAll(actor) && actor.id, supervisorId].filter((team) => typeof team === "string");
  const passes = (id: string, teamId: string | null): boolean =>
    (!officerId || id === officerId) && teams.every((team) => team === teamId || team === id);
  const idsOf = (rows: Membership[]): string[] =>
    rows.filter(({ id, teamId }) => passes(id, teamId)).map(({ id }) => id);
  const isByStaff = teams.length > 0 || Boolean(officerId);
  const ever = idsOf(memberships);

  const everStaff: Attribution["everStaff"] = (column) =>
    isByStaff ? sql`${raw(column)} = ANY (${ever}::uuid[])` : sql`true`;
  const staffOn: Attribution["staffOn"] = (column, day) => {
    const isEver = everStaff(column);
    const own = memberships.filter(({ id }) => ever.includes(id));
    if (own.every(({ id, teamId }) => passes(id, teamId))) return isEver;
    const isNow = sql`${raw(column)} = ANY (${idsOf(present)}::uuid[])`;
    return sql`${isEver} AND ${onDay(own, column, day, ({ id, teamId }) => sql`${passes(id, teamId)}::boolean`, isNow)}`;
  };
  const presentTeams = asJson(Object.fromEntries(present.map(({ id, teamId }) => [id, teamId])));
  const heldByUnionAndType = allOf([
    unionId && sql`held."unionId" = ${unionId}::uuid`,
    loanTypeId && sql`held."loanTypeId" = ${loanTypeId}::uuid`,
  ]);

  return {
    staffOn,
    everStaff,
    heldByUnionAndType,
    held: allOf([staffOn(`held."officerId"`, sql`held.day`), heldByUnionAndType]),
    teamOn(column, day) {
      const now = sql`(${presentTeams}::jsonb ->> ${raw(column)}::text)::uuid`;
      return onDay(memberships, column, day, ({ teamId }) => sql`${teamId}::uuid`, now);
    },
    everHeld(alias) {
      if (!isByStaff && !unionId) return sql`true`;
      const [table, officer] = HOLDERS[alias];
      const picks = (holder: string): Sql =>
        unionId ? sql`"unionId" = ${unionId}::uuid` : sql`${raw(holder)} = ANY (${ever}::uuid[])`;
      return sql`${raw(alias)}.id IN (SELECT id FROM ${raw(table)} WHERE ${picks(officer)}
        UNION ALL SELECT "subjectId" FROM "FormerHolder" WHERE ${picks(`"holderId"`)})`;
    },
  };
}
