import { addDays } from "@/lib/lending/days";
import { sql, unsafeQuery, type Sql } from "@/lib/platform/db";
import { supervisorOf } from "@/lib/platform/notices/deciders";
import { forbidden, invalid, type Context } from "@/lib/platform/operations";
import type { NextStep, Refusal } from "@/lib/platform/operations/errors";
import type { Permission } from "@/lib/policy/permissions";
import { isAdmin } from "@/lib/policy/roles";
import { ROLE_IS } from "@/lib/policy/scope";
import { isOpenToSupervisors } from "@/lib/policy/two-people";
import type { Safeguard } from "./define";
import { show, type Finding } from "./trip";

/** The act is a request of someone else's, which the actor is approving. */
export function hasSecondPerson({ actor, requestedById }: Context): boolean {
  return requestedById !== undefined && requestedById !== actor.id;
}

/** An admin whom another shuts out still counts as a second person for this long. */
export const DAYS_SHUT_OUT = 7;

export function wasShutOut({ today }: Context, userId: Sql): Sql {
  return sql`EXISTS (SELECT FROM "ShutOut" WHERE "userId" = ${userId} AND "on" > ${addDays(today, -DAYS_SHUT_OUT)}::date)`;
}

/** For queries that name a user `u`. */
export function stillCounts(context: Context): Sql {
  return sql`u."deletedAt" IS NULL AND (u."isActive" OR ${wasShutOut(context, sql`u.id`)})`;
}

/** Another admin, or the supervisor of the record's officer, who holds the permission and had no hand in it. */
async function findSomeoneElse(
  context: Context,
  permission: Permission,
  officerId?: string,
  involvedIds: Finding["involvedIds"] = [],
): Promise<{ isActive: boolean } | undefined> {
  const supervised = isOpenToSupervisors(permission) ? (officerId ?? null) : null;
  const barred = [context.actor.id, ...involvedIds].filter((id) => typeof id === "string");
  const [someone] = await unsafeQuery(context.tx)<{ isActive: boolean }[]>`
    SELECT u."isActive" FROM "User" u WHERE u.id <> ALL (${barred}::uuid[]) AND ${stillCounts(context)}
      AND (${ROLE_IS.admin("u.role")} OR u.id = ${supervisorOf(sql`${supervised}::uuid`, sql`true`, sql`true`)})
    ORDER BY u."isActive" DESC LIMIT 1`;
  return someone;
}

export async function isAnyoneElseAble(...search: Parameters<typeof findSomeoneElse>): Promise<boolean> {
  return (await findSomeoneElse(...search)) !== undefined;
}

export interface SecondPerson {
  /** What the second person must hold. */
  permission: Permission;
  /** The actor's, which lets an admin go on when there is nobody else. */
  reason?: string | null;
  /** What a refusal offers to ask for. `carryOut` supplies it for a plan. */
  request?: NextStep["request"];
}

export function secondPersonRequired(message: string, request?: NextStep["request"]): Refusal {
  const refusal = forbidden(message, "SECOND_PERSON_REQUIRED");
  refusal.nextStep = { request };
  return refusal;
}

/** Refuses, in the finding's words, if someone else could be the second person. */
export async function requireNobodyElse(
  context: Context,
  { what, subject, involvedIds }: Finding,
  { permission, request }: SecondPerson,
): Promise<void> {
  const someone = await findSomeoneElse(context, permission, subject.officerId, involvedIds);
  if (!someone) return;
  const shutOut = ` The admin who could was shut out in the last ${DAYS_SHUT_OUT} days: let them back in, or wait.`;
  throw secondPersonRequired(someone.isActive ? what : what + shutOut, request);
}

/**
 * `trip`, for what two people may do and one may not. Nothing happens while someone else's request is approved.
 * Call it from a plan's `apply`, never from `plan`, which also runs when the request is made.
 */
export async function tripIfAlone(
  context: Context,
  safeguard: Safeguard,
  finding: Finding,
  { permission, reason, request }: SecondPerson,
): Promise<void> {
  if (hasSecondPerson(context)) return;
  const { stop } = safeguard;
  if (!stop || !context.company.safeguardsEnabled) return show(context, safeguard, finding);
  const refusal = `${finding.what} ${stop.wayForward}`;
  if (!isAdmin(context.actor)) throw secondPersonRequired(refusal, request);
  await requireNobodyElse(context, { ...finding, what: refusal }, { permission, request });
  if (!reason)
    throw invalid(
      "reason",
      `${finding.what} Nobody else could approve it, so give a reason for doing it alone.`,
    );
  show(context, safeguard, {
    ...finding,
    what: `${finding.what} Nobody else could approve it: “${reason}”.`,
  });
}
