// Who must decide something. It is worked out when asked, so it follows moves, new limits and people leaving.
import { raw, sql, type Sql } from "@/lib/db/sql";
import { isAdmin, type Actor } from "@/lib/policy/roles";

/** The id of the active supervisor `s` of `staffId`, if they pass `able`. Null leaves it to the admins. */
export function supervisorOf(staffId: Sql, able: Sql): Sql {
  return sql`(SELECT s.id FROM "User" o JOIN "User" s ON s.id = o."supervisorId"
    WHERE o.id = ${staffId} AND s."isActive" AND s."deletedAt" IS NULL AND ${able})`;
}

/** For queries that name a loan `l`: the person is none of its authors, and so may approve it. */
export function isSecondPerson(userId: Sql): Sql {
  return sql`array_position(ARRAY[l."createdById", l."lastEditedById", l."submittedById"], ${userId}) IS NULL`;
}

export const LOAN_APPROVER = supervisorOf(
  raw(`l."assignedOfficerId"`),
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
