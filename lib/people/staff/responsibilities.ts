import { balanceOf } from "@/lib/ledger/balances";
import { toNaira } from "@/lib/lending/money";
import { OPEN } from "@/lib/lending/statuses";
import { doubtsAbout } from "@/lib/people/safeguards/vouching";
import { unsafeHasPassword } from "@/lib/people/sign-in/credentials";
import { unsafeUnscoped } from "@/lib/platform/db";
import { declared } from "@/lib/platform/features/feature";
import { byId } from "@/lib/platform/input/fields";
import { conflict, query, type Context } from "@/lib/platform/operations";
import { countOf } from "@/lib/platform/text/format";
import { can } from "@/lib/policy/permissions";
import { readUser } from "./queries";
import type { UserView } from "./view";

export type StaffChange = "deactivated" | "roleChanged" | "deleted";

declare module "@/lib/platform/features/feature" {
  interface Declarations {
    /** Ends what the person can no longer do, and returns warnings for the admin. */
    onStaffChange: (context: Context, userId: string, change: StaffChange) => Promise<string[]>;
  }
}

export async function afterStaffChange(
  context: Context,
  userId: string,
  change: StaffChange,
): Promise<string[]> {
  const warnings: string[] = [];
  for (const hook of declared("onStaffChange")) warnings.push(...(await hook(context, userId, change)));
  return warnings;
}

/** What would be left with nobody to answer for it, if this person went. */
interface Responsibilities {
  unions: number;
  openLoans: number;
  drafts: number;
  officers: number;
  cashKobo: bigint;
}

export async function responsibilitiesOf({ tx }: Context, id: string): Promise<Responsibilities> {
  const theirLoans = { assignedOfficerId: id, deletedAt: null };
  return {
    unions: await tx.union.count({ where: { creditOfficerId: id, deletedAt: null } }),
    openLoans: await tx.loan.count({ where: { ...theirLoans, status: { in: [...OPEN] } } }),
    drafts: await tx.loan.count({ where: { ...theirLoans, status: "DRAFT" } }),
    officers: await tx.user.count({ where: { supervisorId: id, deletedAt: null } }),
    cashKobo: await balanceOf(tx, "STAFF_CASH", id),
  };
}

/** `2 unions, 31 open loans and ₦4,000.00 in cash`. Empty when there is nothing. */
export function responsibilitiesInWords({ format }: Context, theirs: Responsibilities): string {
  const parts = [
    theirs.unions > 0 && countOf(theirs.unions, "union"),
    theirs.openLoans > 0 && countOf(theirs.openLoans, "open loan"),
    theirs.drafts > 0 && countOf(theirs.drafts, "draft loan"),
    theirs.officers > 0 && countOf(theirs.officers, "officer"),
    theirs.cashKobo !== 0n && `${format.money(theirs.cashKobo)} in cash`,
  ];
  return new Intl.ListFormat("en-GB").format(parts.filter((part) => part !== false));
}

export function requireNoResponsibilities(
  context: Context,
  user: UserView,
  theirs: Responsibilities,
  before: string,
): void {
  const words = responsibilitiesInWords(context, theirs);
  if (words) throw conflict("IN_USE", `${user.name} still has ${words}. Hand that over before ${before}.`);
}

export const getUserSummary = query({
  route: "GET /users/:id/summary",
  summary:
    "The unions, loans, officers and cash that someone holds, whether they have a password, and, if you could vouch for them, who chose how they sign in",
  permission: "user.view",
  input: byId,
  async run(context, { id }) {
    const { tx } = context;
    await readUser(context, id);
    const { cashKobo, ...counts } = await responsibilitiesOf(context, id);
    const hasPassword = await unsafeUnscoped(tx, () => unsafeHasPassword(tx, id));
    const doubts = can(context.actor, "user.manage") ? await doubtsAbout(context, id) : [];
    const names = doubts.filter(({ mayVouch }) => mayVouch).map(({ givenByName }) => givenByName);
    return {
      id,
      ...counts,
      cash: toNaira(cashKobo),
      hasPassword,
      givenByNames: [...new Set(names)],
    };
  },
});
