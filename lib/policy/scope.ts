// A scope is a set of staff: a record is in it when the officer who holds the record is.
// What is a person's own, such as cash or an account, goes by `staffIds`. A caseload (unions, members and loans) goes by
// `caseloadIds`, which cover widens. Row-level security applies the same rules in the database, from the same lists.
import { Prisma } from "@/generated/prisma/client";
import { reachOf } from "./permissions";
import { isOfficer, type Actor } from "./roles";

export function seesAll(actor: Actor): boolean {
  return reachOf(actor, "loan.view") === "all";
}

export function isInScope(actor: Actor, staffId: string): boolean {
  return seesAll(actor) || actor.staffIds.includes(staffId);
}

/** A Prisma filter for a column that names a staff member. */
export function staffFilter(actor: Actor): { in: string[] } | undefined {
  return seesAll(actor) ? undefined : { in: actor.staffIds };
}

/** With one id it is an equality, from which a kept plan knows that few rows match. */
function namesOneOf(column: string, ids: string[]): Prisma.Sql {
  return ids.length === 1
    ? Prisma.sql`${Prisma.raw(column)} = ${ids[0]}::uuid`
    : Prisma.sql`${Prisma.raw(column)} = ANY (${ids}::uuid[])`;
}

/** `staffFilter` as an SQL condition. `column` is written in the code, never taken from input. */
export function staffCondition(actor: Actor, column: string): Prisma.Sql {
  return seesAll(actor) ? Prisma.sql`true` : namesOneOf(column, actor.staffIds);
}

export function hasOneCaseload(actor: Actor): boolean {
  return !seesAll(actor) && actor.caseloadIds.length === 1;
}

export function isCaseloadInScope(actor: Actor, holderId: string): boolean {
  return seesAll(actor) || actor.caseloadIds.includes(holderId);
}

function caseloadFilter(actor: Actor): { in: string[] } | undefined {
  return seesAll(actor) ? undefined : { in: actor.caseloadIds };
}

/** `staffCondition`, for a column that names who holds a union, a member or a loan. */
export function caseloadCondition(actor: Actor, column: string): Prisma.Sql {
  return seesAll(actor) ? Prisma.sql`true` : namesOneOf(column, actor.caseloadIds);
}

/** The caseload is in scope for now, and only because the actor covers for someone. */
export function isCovered(actor: Actor, holderId: string): boolean {
  return isCaseloadInScope(actor, holderId) && !isInScope(actor, holderId);
}

/** For figures about a team, which stay that team's whoever covers it. */
export function withoutCover<Acting extends { actor: Actor }>(acting: Acting): Acting {
  return { ...acting, actor: { ...acting.actor, caseloadIds: acting.actor.staffIds, covers: [] } };
}

export function userScope(actor: Actor): Prisma.UserWhereInput {
  return { deletedAt: null, id: staffFilter(actor) };
}

export function unionScope(actor: Actor): Prisma.UnionWhereInput {
  return { deletedAt: null, creditOfficerId: caseloadFilter(actor) };
}

export function loanScope(actor: Actor): Prisma.LoanWhereInput {
  return { deletedAt: null, assignedOfficerId: caseloadFilter(actor) };
}

/** An officer can still read a loan that they created and that has since moved. For queries that name the table `l`. */
export function createdElsewhere(actor: Actor): Prisma.Sql {
  if (!isOfficer(actor)) return Prisma.sql`false`;
  return Prisma.sql`(l."createdById" = ${actor.id}::uuid AND l."createdById" <> l."assignedOfficerId" AND NOT l."createdAsCover")`;
}

/** SQL for "the column holds this role", so that no query outside this folder compares roles itself. */
export const ROLE_IS = {
  admin: (column: string): Prisma.Sql => Prisma.raw(`${column} = 'ADMIN'`),
  supervisor: (column: string): Prisma.Sql => Prisma.raw(`${column} = 'SUPERVISOR'`),
  officer: (column: string): Prisma.Sql => Prisma.raw(`${column} = 'CREDIT_OFFICER'`),
};

export const ACTIVE_ADMINS: Prisma.UserWhereInput = { role: "ADMIN", isActive: true, deletedAt: null };

/** Those who are told of signs, and of anything that weakens the safeguards. */
export const ADMINS_AND_AUDITORS: Prisma.UserWhereInput = {
  ...ACTIVE_ADMINS,
  role: { in: ["ADMIN", "AUDITOR"] },
};

/** Deleting evidence only hides it, and never from an auditor. */
export function seesDeletedEvidence({ role }: Actor): boolean {
  return role === "AUDITOR";
}
