// A scope is a set of staff: a record is in it when the officer who holds the record is.
// Row-level security applies the same rule in the database, from the same list of ids.
import { Prisma } from "@/lib/db/generated/client";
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

/** The same as an SQL condition. `column` is written in the code, never taken from input. */
export function staffCondition(actor: Actor, column: string): Prisma.Sql {
  return seesAll(actor)
    ? Prisma.sql`true`
    : Prisma.sql`${Prisma.raw(column)} = ANY (${actor.staffIds}::uuid[])`;
}

export function userScope(actor: Actor): Prisma.UserWhereInput {
  return { deletedAt: null, id: staffFilter(actor) };
}

export function unionScope(actor: Actor): Prisma.UnionWhereInput {
  return { deletedAt: null, creditOfficerId: staffFilter(actor) };
}

export function memberScope(actor: Actor): Prisma.MemberWhereInput {
  return { deletedAt: null, officerId: staffFilter(actor) };
}

export function loanScope(actor: Actor): Prisma.LoanWhereInput {
  return { deletedAt: null, assignedOfficerId: staffFilter(actor) };
}

/** An officer can still read a loan that they created and that has since moved. For queries that name the table `l`. */
export function createdElsewhere(actor: Actor): Prisma.Sql {
  if (!isOfficer(actor)) return Prisma.sql`false`;
  return Prisma.sql`(l."createdById" = ${actor.id}::uuid AND l."createdById" <> l."assignedOfficerId")`;
}
