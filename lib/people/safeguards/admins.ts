// One admin must not make their own second person, or get rid of the real one.
import { addDays, toDate } from "@/lib/lending/days";
import { sql } from "@/lib/platform/db";
import { queueMail } from "@/lib/platform/mail/queue";
import { notify } from "@/lib/platform/notices/notify";
import { conflict, invalid, type Context } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { tellAdminsAndAuditors } from "@/lib/platform/safeguards/loosened";
import {
  DAYS_SHUT_OUT,
  secondPersonRequired,
  stillCounts,
  wasShutOut,
} from "@/lib/platform/safeguards/second-person";
import { show } from "@/lib/platform/safeguards/trip";
import { can } from "@/lib/policy/permissions";
import { isAdmin, type Role } from "@/lib/policy/roles";
import { ROLE_IS } from "@/lib/policy/scope";
import { accountTakeover, subjectOf, type Account } from "./accounts";

/** Admins who are made within this many days of each other, as when a company is set up, wait for nobody. */
const DAYS_NEW = 7;

export const newAdmin = {
  key: "newAdmin",
  title: "New admins",
  watches: "An admin makes another admin. Every admin and auditor is told.",
  why: "If they hold that account too, they are their own second person.",
  stop: {
    rule: `The account is inactive until a different admin activates it, if one has served for ${DAYS_NEW} days.`,
    wayForward: "Another admin must activate the account.",
  },
} satisfies Safeguard;

/** Whether safeguards are on, and a third admin, who is not new themselves, could say that `userId` is a real person. */
export async function needsThirdAdmin(context: Context, userId: string | null = null): Promise<boolean> {
  const { tx, actor, company, today } = context;
  if (!company.safeguardsEnabled) return false;
  const others = await tx.$queryRaw<unknown[]>`
    SELECT 1 FROM "User" u WHERE ${ROLE_IS.admin("u.role")} AND ${stillCounts(context)}
      AND u.id <> ${actor.id}::uuid AND u.id IS DISTINCT FROM ${userId}::uuid
      AND NOT EXISTS (SELECT FROM "Sign" WHERE safeguard = 'newAdmin' AND href = '/staff/' || u.id
        AND "createdAt" >= ${addDays(today, 1 - DAYS_NEW)}::date)`;
  return others.length > 0;
}

/** `waits` says that the account has been left inactive for a third admin. */
export async function reportNewAdmin(context: Context, user: Account, waits: boolean): Promise<void> {
  const { name } = context.actor;
  const subject = subjectOf(user);
  const what = `${name} makes ${user.name} an admin.${waits ? ` ${newAdmin.stop.wayForward}` : ""}`;
  show(context, newAdmin, { what, subject, involvedIds: [user.id] });
  await tellAdminsAndAuditors(context, `${name} made ${user.name} an admin`, subject.href);
  if (!waits) return;
  const title = `Activate ${user.name} (${user.email}), whom ${name} made an admin`;
  await notify(context, { to: "admins", title, href: subject.href, waitsOnId: user.id });
}

/** Whoever made an admin does not also let them in. */
export async function guardActivation(context: Context, user: Account): Promise<void> {
  if (!isAdmin(user)) return;
  const made = await context.tx.sign.findFirst({
    where: { safeguard: newAdmin.key, href: subjectOf(user).href },
    orderBy: { createdAt: "desc" },
  });
  if (made?.staffId === context.actor.id && (await needsThirdAdmin(context, user.id)))
    throw secondPersonRequired(`You made ${user.name} an admin. ${newAdmin.stop.wayForward}`);
}

/**
 * Shutting out an admin or an auditor may be urgent, so it takes effect at once. It leaves nobody free to act alone,
 * because the admin who is shut out still counts for some days.
 */
export async function guardShutOut(context: Context, user: Account, reason?: string | null): Promise<void> {
  const { tx, actor, company, today } = context;
  if (!can({ role: user.role as Role }, "report.system")) return;
  const whom = isAdmin(user) ? "another admin" : "an auditor";
  const what = `${actor.name} shuts out ${whom}, ${user.name}`;
  const counts = company.safeguardsEnabled && isAdmin(user);
  if (counts && !reason) throw invalid("reason", `Give a reason for shutting out ${whom}.`, "SAFEGUARD");
  if (counts)
    await tx.shutOut.createMany({ data: { userId: user.id, on: toDate(today) }, skipDuplicates: true });
  const wait = counts ? ` For ${DAYS_SHUT_OUT} days, that lets nobody do alone what needs two admins.` : "";
  show(context, accountTakeover, {
    what: `${what}${reason ? `: “${reason}”` : ""}.${wait}`,
    subject: subjectOf(user),
  });
  await tellAdminsAndAuditors(context, what, "/reports/signs?safeguard=accountTakeover");
  if (company.sendsMail && isAdmin(user))
    await queueMail(tx, [
      { template: "signInChanged", to: user, values: { by: actor.name, change: "access" } },
    ]);
}

/** A deleted account cannot be let back in, so an admin's is deactivated first. `user` is as they were. */
export async function guardDeletion(context: Context, user: Account & { isActive: boolean }): Promise<void> {
  const lately = await context.tx.$queryRaw<
    unknown[]
  >`SELECT 1 WHERE ${wasShutOut(context, sql`${user.id}::uuid`)}`;
  if (context.company.safeguardsEnabled && isAdmin(user) && (user.isActive || lately.length > 0)) {
    const message = `${user.name} is an admin, and can be deleted only ${DAYS_SHUT_OUT} days after being deactivated.`;
    throw conflict("SAFEGUARD", message);
  }
  if (user.isActive) await guardShutOut(context, user);
}
