// Whoever chose an account's password or email may hold it still. That doubt ends when a second person vouches for it.
import { addDays, startOfMonth, type Day } from "@/lib/lending/days";
import { sql, staffName, type Sql } from "@/lib/platform/db";
import type { QueryTray } from "@/lib/platform/notices/trays";
import type { Context } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { ROLE_IS } from "@/lib/policy/scope";
import { DAYS_WATCHED, IS_UNVOUCHED } from "./given-access";

/** An account that was used and then shut stays in doubt for this long, so that it is shown at least once. */
const DAYS_AFTER_USE = 2 * DAYS_WATCHED;

const IS_IN_USE = sql`holder."isActive" AND holder."deletedAt" IS NULL`;

/** A FROM clause: each access `given` to an account `holder`, for which nobody has vouched. */
function unvouched(today: Day): Sql {
  return sql`"GivenAccess" given JOIN "User" holder ON holder.id = given."userId" AND ${IS_UNVOUCHED}
    AND (${IS_IN_USE} OR holder."lastSignInAt" >= greatest(given."on" - 1, ${addDays(today, -DAYS_AFTER_USE)}::date))`;
}

/**
 * Nobody vouches for their own account or their own choice. For an admin's account, nor does anyone whose account came
 * from the same person, however indirectly: one person could make two admins, and have each vouch for the other.
 */
function mayBeVouchedBy(staffId: string): Sql {
  return sql`(${staffId}::uuid NOT IN (given."userId", given."givenById") AND NOT (${ROLE_IS.admin("holder.role")}
    AND given."givenById" IN (
      WITH RECURSIVE makers (id) AS (
        SELECT ${staffId}::uuid UNION SELECT g."givenById" FROM "GivenAccess" g JOIN makers ON makers.id = g."userId")
      SELECT id FROM makers)))`;
}

/** For a list of staff. Row-level security leaves it empty for all but admins and auditors. */
export function unvouchedIds(today: Day): Sql {
  return sql`SELECT given."userId" FROM ${unvouched(today)}`;
}

interface Doubt {
  id: bigint;
  givenByName: string;
  mayVouch: boolean;
}

export function doubtsAbout({ tx, actor, today }: Context, userId: string): Promise<Doubt[]> {
  return tx.$queryRaw<Doubt[]>`
    SELECT given.id, ${staffName(`given."givenById"`)} AS "givenByName",
      ${mayBeVouchedBy(actor.id)} AS "mayVouch"
    FROM ${unvouched(today)} WHERE given."userId" = ${userId}::uuid ORDER BY given.id`;
}

export const VOUCHING_TRAY: QueryTray = {
  key: "vouching",
  title: "Accounts to vouch for",
  order: 95,
  page: { label: "See all", href: "/staff?isUnvouched=true" },
  isChore: true,
  permission: "user.manage",
  rows: ({ actor, company, today }) => sql`
    SELECT holder.id, holder."firstName" || ' ' || holder."lastName" AS title,
      '/staff/' || holder.id AS href, NULL AS "amountKobo", min(given."on")::timestamp AT TIME ZONE ${company.timeZone} AS "createdAt"
    FROM ${unvouched(today)} WHERE holder."deletedAt" IS NULL AND ${mayBeVouchedBy(actor.id)} GROUP BY holder.id`,
};

export const unvouchedAccounts: Safeguard = {
  key: "unvouchedAccounts",
  title: "Accounts that nobody has vouched for",
  watches: `One person chose an account's password or email over ${DAYS_WATCHED} days ago, and no admin but them has vouched for it since. It is shown again each month.`,
  why: "They may hold that account too, and be their own second person. Check the list against the people whom you know.",
  // The id follows the month and the newest case, so that having been looked into covers neither what lasts nor what is added.
  standing: ({ company, today }) => sql`
    SELECT md5(concat(given."givenById", ${startOfMonth(today)}::text, max(given.id)))::uuid AS id, given."givenById" AS "staffId",
      ${staffName(`given."givenById"`)} || ' chose the password or email for ' || count(DISTINCT holder.id) || ' of these accounts'
        || CASE WHEN bool_or(${ROLE_IS.admin("holder.role")}) THEN ', including an admin''s.' ELSE '.' END
        || coalesce(' Used and then shut: ' || nullif(count(DISTINCT holder.id) FILTER (WHERE NOT (${IS_IN_USE})), 0) || '.', '') AS what,
      NULL AS "amountKobo", 'Staff' AS label, '/staff?isUnvouched=true' AS href, NULL AS "loanId", NULL AS "memberId",
      greatest(max(given."on") + ${DAYS_WATCHED + 1}::int, ${startOfMonth(today)}::date)::timestamp AT TIME ZONE ${company.timeZone} AS "createdAt"
    FROM ${unvouched(today)} WHERE given."on" < ${addDays(today, -DAYS_WATCHED)}::date GROUP BY given."givenById"`,
};
