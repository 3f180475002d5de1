import { unsafeHasPassword } from "@/lib/auth/credentials";
import { countOf, formatterFor } from "@/lib/company/format";
import { unsafeUnscoped } from "@/lib/db/transaction";
import { byId } from "@/lib/input/fields";
import { balanceOf } from "@/lib/ledger/journal";
import { toNaira } from "@/lib/lending/money";
import { OPEN } from "@/lib/loans/statuses";
import type { Context } from "@/lib/operation/context";
import { query } from "@/lib/operation/define";
import { conflict } from "@/lib/operation/errors";
import { readUser } from "./queries";
import type { UserView } from "./view";

/** What would be left with nobody to answer for it, if this person went. */
interface Holdings {
  unions: number;
  openLoans: number;
  drafts: number;
  officers: number;
  cashKobo: bigint;
}

export async function holdingsOf({ tx }: Context, id: string): Promise<Holdings> {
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
export function holdingsInWords({ company }: Context, held: Holdings): string {
  const parts = [
    held.unions > 0 && countOf(held.unions, "union"),
    held.openLoans > 0 && countOf(held.openLoans, "open loan"),
    held.drafts > 0 && countOf(held.drafts, "draft loan"),
    held.officers > 0 && countOf(held.officers, "officer"),
    held.cashKobo !== 0n && `${formatterFor(company).money(held.cashKobo)} in cash`,
  ];
  return new Intl.ListFormat("en-GB").format(parts.filter((part) => part !== false));
}

export function requireNothingHeld(context: Context, user: UserView, held: Holdings, before: string): void {
  const words = holdingsInWords(context, held);
  if (words) throw conflict("IN_USE", `${user.name} still has ${words}. Hand that over before ${before}.`);
}

export const getUserSummary = query({
  route: "GET /users/:id/summary",
  summary: "The unions, loans, officers and cash that someone holds, and whether they have a password",
  permission: "user.view",
  input: byId,
  async run(context, { id }) {
    const { tx } = context;
    await readUser(context, id);
    const { cashKobo, ...counts } = await holdingsOf(context, id);
    const hasPassword = await unsafeUnscoped(tx, () => unsafeHasPassword(tx, id));
    return { id, ...counts, cash: toNaira(cashKobo), hasPassword };
  },
});
