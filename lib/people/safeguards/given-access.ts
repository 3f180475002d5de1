// Two accounts are two people only if neither could have signed in as the other.
import { addDays, toDate } from "@/lib/lending/days";
import { sql, unsafeQuery } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { requireNobodyElse } from "@/lib/platform/safeguards/second-person";
import { show, type Finding } from "@/lib/platform/safeguards/trip";
import type { Permission } from "@/lib/policy/permissions";

export const DAYS_WATCHED = 30;

/** For queries that name a GivenAccess `given`. */
export const IS_UNVOUCHED = sql`NOT EXISTS (SELECT FROM "Vouch" WHERE "accessId" = given.id)`;

/** An email opens its account only once a link has been sent to it, or single sign-on has taken it. */
const EMAIL_WAS_USED = sql`EXISTS (SELECT FROM "AuditEntry" WHERE "recordId" = given."userId"::text
  AND action IN ('user.invited', 'user.resetRequested', 'user.signOnBound'))`;

export const ownSecondPerson = {
  key: "ownSecondPerson",
  title: "One person, two accounts",
  watches: `A loan, a request, a claim or a transfer is approved, and one of the two people set the other's password or email in the last ${DAYS_WATCHED} days. An email that a supervisor chose counts until an admin vouches for the account.`,
  why: "One person may have done both halves.",
  stop: {
    rule: "If it was reset, and not just set for a new account, someone else approves.",
    wayForward: "Someone else must approve it.",
  },
} satisfies Safeguard;

export async function noteGivenAccess(
  { tx, actor, today }: Context,
  userId: string,
  how: { isReset: boolean; isEmailOnly?: boolean },
): Promise<void> {
  await tx.givenAccess.createMany({ data: { userId, givenById: actor.id, ...how, on: toDate(today) } });
}

/** Whoever could sign in as both the actor and an author. A third person counts only if they reset both: every company's first admin has created them all. */
async function findGiver(
  { tx, actor, today }: Context,
  authorIds: readonly (string | null)[],
): Promise<{ id: string; isReset: boolean; resetIds: string[] } | undefined> {
  const [giver] = await unsafeQuery(tx)<{ id: string; isReset: boolean; resetIds: string[] }[]>`
    WITH recent AS (SELECT * FROM "GivenAccess" given WHERE CASE WHEN "isEmailOnly" THEN ${IS_UNVOUCHED} AND ${EMAIL_WAS_USED}
      ELSE "on" >= ${addDays(today, -DAYS_WATCHED)}::date END)
    SELECT "givenById" AS id, "isReset",
      ARRAY(SELECT "userId"::text FROM recent too WHERE too."givenById" = given."givenById" AND too."isReset") AS "resetIds"
    FROM recent given WHERE CASE WHEN "userId" = ${actor.id}::uuid
      THEN "givenById" = ANY (${authorIds}::uuid[]) OR EXISTS (
        SELECT FROM recent too WHERE too."givenById" = given."givenById" AND too."userId" = ANY (${authorIds}::uuid[]) AND too."isReset" AND given."isReset")
      ELSE "userId" = ANY (${authorIds}::uuid[]) AND "givenById" = ${actor.id}::uuid END
    ORDER BY "isReset" DESC LIMIT 1`;
  return giver;
}

/** For a decision on the work of `authorIds`. `permission` is what another decider would need. */
export async function guardOnePerson(
  context: Context,
  authorIds: readonly (string | null)[],
  { subject, amountKobo }: Omit<Finding, "what">,
  permission: Permission,
): Promise<void> {
  const { actor, company } = context;
  const others = authorIds.filter((id) => id !== null && id !== actor.id);
  const giver = await findGiver(context, others);
  if (!giver) return;
  const how =
    giver.id === actor.id
      ? `${actor.name} set the password or email of someone who asked for it`
      : `${actor.name}'s password or email was set by someone who could also have asked for it`;
  const involvedIds = [giver.id, ...others];
  // A new company's first admin has made every account, so only a reset is stopped.
  if (company.safeguardsEnabled && giver.isReset) {
    const what = `${how}. ${ownSecondPerson.stop.wayForward}`;
    const barredIds = [...involvedIds, ...giver.resetIds];
    await requireNobodyElse(context, { what, subject, involvedIds: barredIds }, { permission });
  }
  const what = `Approved: ${subject.label}. ${how}.`;
  show(context, ownSecondPerson, { what, subject, amountKobo, involvedIds });
}
