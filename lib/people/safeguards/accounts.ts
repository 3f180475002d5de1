// Who may come to hold someone else's account.
import { queueMail } from "@/lib/platform/mail/queue";
import { notify } from "@/lib/platform/notices/notify";
import type { Context } from "@/lib/platform/operations";
import type { Safeguard, Subject } from "@/lib/platform/safeguards/define";
import { DAYS_SHUT_OUT } from "@/lib/platform/safeguards/second-person";
import { show, trip } from "@/lib/platform/safeguards/trip";
import { can } from "@/lib/policy/permissions";
import { isAdmin, type Role } from "@/lib/policy/roles";
import { noteGivenAccess } from "./given-access";

export interface Account {
  id: string;
  name: string;
  email: string;
  role: string;
}

export const newAccount: Safeguard = {
  key: "newAccount",
  title: "Accounts made by a supervisor",
  watches:
    "A supervisor makes an account, and chooses its password or where its invitation goes. The admins are told.",
  why: "They could apply for a loan as that officer, and approve it as themselves.",
  stop: {
    rule: "The account stays inactive, with no password, until an admin activates it.",
    wayForward: "Ask an admin to activate it, and to invite them.",
  },
};

export const accountTakeover: Safeguard = {
  key: "accountTakeover",
  title: "One admin over another",
  watches:
    "An admin changes another admin's password or two-factor codes, or an admin's or an auditor's email or role, or shuts one of them out.",
  why: "It removes the one person who could check them.",
  stop: {
    rule: `Refused for another admin, but for deactivating them, which may be urgent and needs a reason. They then still count as the second person, and cannot be deleted, for ${DAYS_SHUT_OUT} days.`,
    wayForward:
      "While safeguards are on, they must use “Forgot password”, or whoever runs the server resets it. An admin who has left can be deactivated.",
  },
};

export function subjectOf({ id, name }: Account): Subject & { href: string } {
  return { label: name, href: `/staff/${id}` };
}

/** With safeguards on, only an admin lets a new person in. */
export function waitsForAdmin({ actor, company }: Pick<Context, "actor" | "company">): boolean {
  return company.safeguardsEnabled && !isAdmin(actor);
}

/** A supervisor has chosen the account's password, or sends its invitation. */
export async function guardSupervisorsAccount(context: Context, user: Account): Promise<void> {
  const what = `${context.actor.name} chooses how ${user.name} first signs in.`;
  trip(context, newAccount, { what, subject: subjectOf(user) });
  await noteGivenAccess(context, user.id, { isReset: false });
}

export async function reportNewAccount(context: Context, user: Account): Promise<void> {
  const { actor } = context;
  const href = `/staff/${user.id}`;
  if (waitsForAdmin(context)) {
    await noteGivenAccess(context, user.id, { isReset: false, isEmailOnly: true });
    const title = `Activate ${user.name} (${user.email}), whom ${actor.name} added`;
    return notify(context, { to: "admins", title, href, waitsOnId: user.id });
  }
  if (!isAdmin(actor)) {
    await guardSupervisorsAccount(context, user);
    await notify(context, { to: "admins", title: `${actor.name} made an account for ${user.name}`, href });
  } else await noteGivenAccess(context, user.id, { isReset: false });
}

/** The daily mail of signs would no longer reach them. */
function showIfAuditor(context: Context, user: Account, part: "email" | "role"): void {
  if (!can({ role: user.role as Role }, "report.system")) return;
  const what = `${context.actor.name} changes the ${part} of an auditor, ${user.name}.`;
  show(context, accountTakeover, { what, subject: subjectOf(user) });
}

/** `part` completes "changes their …". `user` is as they were, so the mail goes to the address that they had. */
export async function guardSignInChange(
  context: Context,
  user: Account,
  part: "password" | "email" | "two-factor codes",
): Promise<void> {
  const { tx, actor, company } = context;
  if (user.id === actor.id) return;
  if (isAdmin(user)) {
    const what = `${actor.name} changes the ${part} of another admin, ${user.name}.`;
    trip(context, accountTakeover, { what, subject: subjectOf(user) });
  } else if (part === "email") showIfAuditor(context, user, "email");
  if (part !== "two-factor codes") await noteGivenAccess(context, user.id, { isReset: true });
  await notify(context, {
    to: { userIds: [user.id] },
    title: `${actor.name} changed your ${part}`,
    href: "/profile",
  });
  if (company.sendsMail)
    await queueMail(tx, [{ template: "signInChanged", to: user, values: { by: actor.name, change: part } }]);
}

export function guardRoleChange(context: Context, user: Account): void {
  if (!isAdmin(user)) return showIfAuditor(context, user, "role");
  const what = `${context.actor.name} demotes another admin, ${user.name}.`;
  trip(context, accountTakeover, { what, subject: subjectOf(user) });
}
