// Changing who a member is, or where their receipts go, while there is money at stake.
import type * as z from "zod";
import type { Kobo } from "@/lib/lending/money";
import { unsafeQuery, unsafeUnscoped } from "@/lib/platform/db";
import { reason } from "@/lib/platform/input/fields";
import { command, conflict, type Context } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { secondPersonRequired } from "@/lib/platform/safeguards/second-person";
import { show } from "@/lib/platform/safeguards/trip";
import { phoneText } from "@/lib/platform/text/format";
import { can } from "@/lib/policy/permissions";
import { correction } from "@/lib/portfolio/corrections/define";
import { recordStep } from "@/lib/portfolio/loans/steps";
import { changeMember } from "@/lib/portfolio/members/commands";
import { lockMember, readMember, withWarnings } from "@/lib/portfolio/members/queries";
import { updateMemberSchema } from "@/lib/portfolio/members/schemas";
import { showTwins } from "@/lib/portfolio/members/twins";
import { masked, type MemberView } from "@/lib/portfolio/members/view";

type Edits = z.output<typeof updateMemberSchema>;

const WATCHED = {
  firstName: "first name",
  lastName: "last name",
  bvn: "BVN",
  nin: "NIN",
  phone: "phone",
  email: "email",
};
type Watched = keyof typeof WATCHED;

export const identityChanged = {
  key: "identityChanged",
  title: "Members' identities changed",
  watches:
    "The name, BVN, NIN, phone or email changes for a member who owes or holds money, or has an approved loan.",
  why: "Someone else can then be paid, or receipts can go to whoever keeps the cash.",
  stop: {
    rule: "A supervisor approves it, and an approved loan goes back for approval.",
    wayForward: "A supervisor must approve it, on a request.",
  },
} satisfies Safeguard;

const listed = (parts: string[]): string => new Intl.ListFormat("en-GB").format(parts);

function differing<Key extends keyof Edits & keyof MemberView>(
  before: MemberView,
  after: Partial<Record<Key, unknown>>,
  keys: Key[],
): Key[] {
  return keys.filter((key) => after[key] !== undefined && after[key] !== before[key]);
}

const watchedIn = (before: MemberView, after: Partial<Record<Watched, unknown>>): Watched[] =>
  differing(before, after, Object.keys(WATCHED) as Watched[]);

async function moneyAtStake({ tx }: Context, memberId: string): Promise<Kobo> {
  const [{ kobo }] = await unsafeQuery(tx)<[{ kobo: Kobo }]>`
    SELECT coalesce(sum(kobo), 0)::bigint AS kobo FROM (
      SELECT CASE status WHEN 'APPROVED' THEN "principalKobo" ELSE "outstandingKobo" + "creditKobo" END FROM "Loan" WHERE "memberId" = ${memberId}::uuid
      UNION ALL SELECT "balanceKobo" FROM "Passbook" WHERE "memberId" = ${memberId}::uuid) held (kobo)`;
  return kobo;
}

/** An approval was for the person as they were. Whoever changed them counts as the loan's editor, and cannot give it again. */
function askApprovalAgain(context: Context, memberId: string): Promise<void> {
  const { tx, actor, requestedById } = context;
  return unsafeUnscoped(tx, async () => {
    const waiting = { memberId, deletedAt: null, status: { in: ["PENDING_APPROVAL", "APPROVED"] } };
    const loans = await tx.loan.findMany({ where: waiting });
    await tx.loan.updateMany({
      where: waiting,
      data: {
        status: "PENDING_APPROVAL",
        approvedById: null,
        approvedAt: null,
        lastEditedById: requestedById ?? actor.id,
        version: { increment: 1 },
      },
    });
    for (const loan of loans.filter(({ status }) => status === "APPROVED"))
      await recordStep(context, loan, {
        kind: "submitted",
        reason: "The member's details changed after it was approved.",
        before: { status: loan.status },
        after: { status: "PENDING_APPROVAL" },
      });
  });
}

async function guardChange(
  context: Context,
  before: MemberView,
  after: MemberView,
  sent: Edits,
): Promise<void> {
  const { id } = after;
  const { safeguardsEnabled } = context.company;
  const changed = watchedIn(before, after);
  if (changed.length > 0 || before.dateOfBirth !== after.dateOfBirth) await showTwins(context, after);
  if (changed.length === 0) return;
  const amountKobo = await moneyAtStake(context, id);
  const what = `The ${listed(changed.map((key) => WATCHED[key]))} of ${before.name} ${changed.length > 1 ? "change" : "changes"} while money is at stake.`;
  if (amountKobo > 0n && safeguardsEnabled && !can(context.actor, "member.verify")) {
    const edits = differing(before, sent, Object.keys(sent) as (keyof Edits)[]).map(
      (key) => [key, sent[key]] as const,
    );
    const details = { ...Object.fromEntries(edits), id, reason: "The member's details have changed." };
    throw secondPersonRequired(`${what} ${identityChanged.stop.wayForward}`, {
      kind: "CHANGE_MEMBER",
      details,
    });
  }
  if (amountKobo > 0n)
    show(context, identityChanged, { what, subject: { label: after.name, memberId: id }, amountKobo });
  if (safeguardsEnabled) await askApprovalAgain(context, id);
}

async function change(context: Context, edits: Edits): Promise<MemberView> {
  const { before, after } = await changeMember(context, edits);
  await guardChange(context, before, after, edits);
  return after;
}

export const updateMember = command({
  route: "PATCH /members/:id",
  summary: "Change a member's details",
  permission: "member.edit",
  input: updateMemberSchema,
  run: async (context, edits) => withWarnings(context, await change(context, edits)),
});

export const memberChange = correction({
  kind: "CHANGE_MEMBER",
  input: updateMemberSchema.extend({ reason }),
  async plan(context, input) {
    const edits = updateMemberSchema.parse(input);
    const { officerId } = await lockMember(context, edits.id);
    const member = await readMember(context, edits.id);
    const was = masked(member);
    const asked = masked(edits);
    const written = (key: Watched, value?: string | null): string =>
      value && key === "phone" ? phoneText(value) : (value ?? "none");
    const parts = watchedIn(member, edits).map(
      (key) => `${WATCHED[key]} from ${written(key, was[key])} to ${written(key, asked[key])}`,
    );
    if (parts.length === 0)
      throw conflict("NO_CHANGE", "This changes no name, BVN, NIN, phone or email, so it needs no approval.");
    return {
      subject: { label: member.name, memberId: member.id, officerId },
      description: `Change the ${listed(parts)}.`,
      amountKobo: null,
      apply: async () => void (await change(context, edits)),
    };
  },
});
