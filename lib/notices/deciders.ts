// Who must decide something. It is worked out when asked, so it follows moves, new limits and people leaving.
import { raw, sql, type Sql } from "@/lib/db/sql";
import { isAdmin, type Actor } from "@/lib/policy/roles";

/**
 * The id of the active supervisor `s` of `staffId`, if they pass `able`. Null leaves it to the admins.
 * While the supervisor is on leave, their cover decides what is `aboutBooks`: loans and members, but not cash or staff.
 */
export function supervisorOf(staffId: Sql, able: Sql, aboutBooks: Sql = sql`false`): Sql {
  return sql`(SELECT s.id FROM app."Decider" s
    WHERE s."staffId" = ${staffId} AND (NOT s."isCover" OR ${aboutBooks}) AND ${able})`;
}

/** For queries that name a loan `l`: the person is none of its authors, and so may approve it. */
export function isSecondPerson(userId: Sql): Sql {
  return sql`array_position(ARRAY[l."createdById", l."lastEditedById", l."submittedById"], ${userId}) IS NULL`;
}

const loanDecider = (able: Sql): Sql => supervisorOf(raw(`l."assignedOfficerId"`), able, sql`true`);

export const LOAN_DISBURSER = loanDecider(sql`true`);

export const LOAN_APPROVER = loanDecider(
  sql`${isSecondPerson(raw("s.id"))} AND coalesce(l."principalKobo" <= s."approvalLimitKobo", true)`,
);

/** True where the decision is the actor's. */
export function fallsTo(actor: Actor, supervisor: Sql): Sql {
  return isAdmin(actor) ? sql`${supervisor} IS NULL` : sql`${supervisor} = ${actor.id}::uuid`;
}

/** True for each user `u` whose decision it is. */
export function isDecider(supervisor: Sql): Sql {
  return sql`u."isActive" AND u."deletedAt" IS NULL AND coalesce(u.id = ${supervisor}, u.role = 'ADMIN')`;
}
