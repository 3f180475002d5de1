import { unsafeUnscoped } from "@/lib/platform/db";
import { notify } from "@/lib/platform/notices/notify";
import type { Context } from "@/lib/platform/operations";
import { ADMINS_AND_AUDITORS } from "@/lib/policy/scope";
import type { Safeguard } from "./define";
import { show } from "./trip";

export const loosened: Safeguard = {
  key: "loosened",
  title: "Rules loosened",
  watches:
    "Safeguards are turned off, a limit is raised, a check is dropped, mail or sign-in is sent elsewhere, or mail about passwords or signs is reworded. So too when the share price jumps, the time zone changes or most weekdays are closed. Every admin and auditor is told.",
  why: "A rule can be loosened for an hour, used, and put back.",
};

export const DAYS_COPY_KEPT = 30;

export const evidenceRemoved: Safeguard = {
  key: "evidenceRemoved",
  title: "Evidence removed",
  watches:
    "A saved report is deleted, which only hides it: auditors still read it. A loan that once had money on it is deleted. A backup is restored, or the copy that was saved before a restore is deleted.",
  why: "What the books once said is how a later change is found.",
  stop: {
    rule: `The copy that was saved before a restore cannot be deleted for ${DAYS_COPY_KEPT} days.`,
    wayForward: `It is kept for ${DAYS_COPY_KEPT} days.`,
  },
};

export async function tellAdminsAndAuditors(context: Context, title: string, href: string): Promise<void> {
  const { tx } = context;
  const users = await unsafeUnscoped(tx, () =>
    tx.user.findMany({ where: ADMINS_AND_AUDITORS, select: { id: true } }),
  );
  await notify(context, { to: { userIds: users.map(({ id }) => id) }, title, href });
}

/** `how` completes "Ada Obi …", as in "turns safeguards off". */
export async function showLoosened(context: Context, how: string): Promise<void> {
  const what = `${context.actor.name} ${how}.`;
  show(context, loosened, { what, subject: { label: "Settings", href: "/audit-log" } });
  await tellAdminsAndAuditors(context, what.slice(0, -1), "/reports/signs?safeguard=loosened");
}
