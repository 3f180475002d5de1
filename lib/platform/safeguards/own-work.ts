// The two-people rule leaves admins an exception. With safeguards on, it is only for a company with nobody else.
import { requireSecondPerson, type Context } from "@/lib/platform/operations";
import { secondPersonRule } from "@/lib/policy/two-people";
import type { Safeguard } from "./define";
import { isAnyoneElseAble, requireNobodyElse, type SecondPerson } from "./second-person";
import { show, type Finding } from "./trip";

export const ownWork: Safeguard = {
  key: "ownWork",
  title: "Admins' own work",
  watches:
    "An admin approves, counts or reverses their own work. They give a reason, and it is listed under Self-approvals.",
  why: "Nobody else saw it.",
  stop: {
    rule: "Someone else does it. If nobody else could, it is also a sign.",
    wayForward: "Someone else must do this.",
  },
};

interface OwnWork extends Omit<Finding, "what">, Omit<SecondPerson, "request"> {
  involvedIds: readonly (string | null)[];
  /** What the actor had to do with it, as in "You received this money". */
  why: string;
  /** Others who could not be the second person either. */
  alsoBarredIds?: Finding["involvedIds"];
}

/** `requireSecondPerson`, for whatever touches money. Returns true when an admin used their exception. */
export async function guardOwnWork(context: Context, work: OwnWork): Promise<boolean> {
  const { actor, company } = context;
  const { why, reason, permission, subject, amountKobo, alsoBarredIds = [] } = work;
  if (!company.safeguardsEnabled || secondPersonRule(actor, company, work.involvedIds) !== "needsReason")
    return requireSecondPerson(context, work);
  const involvedIds = [...work.involvedIds, ...alsoBarredIds];
  const refusal = `${why}, so someone else must do this.`;
  await requireNobodyElse(context, { what: refusal, subject, involvedIds }, { permission });
  requireSecondPerson(context, work);
  const what = `${actor.name} is their own second person for ${subject.label}. Nobody else could be: “${reason}”.`;
  show(context, ownWork, { what, subject, amountKobo, involvedIds });
  return true;
}

/** For what a page offers: the context without the admin's exception, where another admin takes it away. */
export async function withoutSpentException(context: Context): Promise<Context> {
  const { actor, company } = context;
  const isInDoubt =
    company.safeguardsEnabled && secondPersonRule(actor, company, [actor.id]) === "needsReason";
  if (!isInDoubt || !(await isAnyoneElseAble(context, "books.manage"))) return context;
  return { ...context, company: { ...company, adminSelfApproval: false } };
}
