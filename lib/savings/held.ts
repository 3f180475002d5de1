// Savings that a loan requires are held from its submission until nothing is owed on it.
import { formatterFor } from "@/lib/company/format";
import type { Tx } from "@/lib/db/client";
import type { Loan } from "@/lib/db/generated/client";
import { unsafeUnscoped } from "@/lib/db/transaction";
import { byId } from "@/lib/input/fields";
import { minKobo, toNaira, type Kobo } from "@/lib/lending/money";
import { OPEN } from "@/lib/loans/statuses";
import { readMember } from "@/lib/members/queries";
import type { Context } from "@/lib/operation/context";
import { query } from "@/lib/operation/define";
import { conflict } from "@/lib/operation/errors";
import { isBookInScope } from "@/lib/policy/scope";

interface Savings {
  balanceKobo: Kobo;
  heldKobo: Kobo;
  availableKobo: Kobo;
}

/** Run it unscoped: a loan holds savings whichever team has it. What `exceptLoanId` holds counts as available. */
async function unsafeSavingsOf(tx: Tx, memberId: string, exceptLoanId: string | null): Promise<Savings> {
  const [{ balanceKobo, requiredKobo }] = await tx.$queryRaw<[{ balanceKobo: Kobo; requiredKobo: Kobo }]>`
    SELECT coalesce((SELECT "balanceKobo" FROM "Passbook" WHERE "memberId" = ${memberId}::uuid AND book = 'SAVINGS'), 0) AS "balanceKobo",
      coalesce(sum("requiredSavingsKobo"), 0)::bigint AS "requiredKobo"
    FROM "Loan" WHERE "memberId" = ${memberId}::uuid AND "deletedAt" IS NULL AND id IS DISTINCT FROM ${exceptLoanId}::uuid
      AND (status = ANY (${OPEN}::text[]) OR "outstandingKobo" > 0)`;
  const heldKobo = minKobo(balanceKobo, requiredKobo);
  return { balanceKobo, heldKobo, availableKobo: balanceKobo - heldKobo };
}

/** For a member who is in scope. To act on it, lock the member first. */
export function savingsOf(
  { tx }: Context,
  memberId: string,
  exceptLoanId: string | null = null,
): Promise<Savings> {
  return unsafeUnscoped(tx, () => unsafeSavingsOf(tx, memberId, exceptLoanId));
}

/** Under a lock on the member, so that a withdrawal and a loan cannot both count on the same money. */
export async function requireSavingsFor({ tx, actor, company }: Context, loan: Loan): Promise<void> {
  if (!company.savingsEnabled || loan.requiredSavingsKobo === 0n) return;
  const { officerId, availableKobo } = await unsafeUnscoped(tx, async () => {
    const [member] = await tx.$queryRaw<[{ officerId: string }]>`
      SELECT "officerId" FROM "Member" WHERE id = ${loan.memberId}::uuid FOR NO KEY UPDATE`;
    return { ...member, ...(await unsafeSavingsOf(tx, loan.memberId, loan.id)) };
  });
  if (availableKobo >= loan.requiredSavingsKobo) return;
  const { money } = formatterFor(company);
  const has = isBookInScope(actor, officerId) ? `has ${money(availableKobo)}` : "has less";
  throw conflict(
    "SAVINGS_REQUIRED",
    `This loan requires ${money(loan.requiredSavingsKobo)} in savings, and ${loan.borrowerName} ${has}.`,
  );
}

export interface SavingsView {
  memberId: string;
  memberName: string;
  balance: string;
  /** The part that loans hold. */
  held: string;
  available: string;
}

export const getSavings = query({
  route: "GET /members/:id/savings",
  summary: "A member's savings: the balance, what loans hold of it, and what may be withdrawn",
  permission: "savings.view",
  input: byId,
  async run(context, { id }): Promise<SavingsView> {
    const { name } = await readMember(context, id);
    const { balanceKobo, heldKobo, availableKobo } = await savingsOf(context, id);
    return {
      memberId: id,
      memberName: name,
      balance: toNaira(balanceKobo),
      held: toNaira(heldKobo),
      available: toNaira(availableKobo),
    };
  },
});
