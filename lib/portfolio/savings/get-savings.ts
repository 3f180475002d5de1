import { toNaira } from "@/lib/lending/money";
import { byId } from "@/lib/platform/input/fields";
import { query } from "@/lib/platform/operations";
import { savingsOf } from "@/lib/portfolio/loans/pledged-savings";
import { readMember } from "@/lib/portfolio/members/queries";

export interface SavingsView {
  memberId: string;
  memberName: string;
  balance: string;
  /** The part that loans hold. */
  held: string;
  available: string;
  /** The member has left or died, and so makes no deposit. */
  isClosed: boolean;
}

export const getSavings = query({
  route: "GET /members/:id/savings",
  summary: "A member's savings: the balance, what loans hold of it, and what may be withdrawn",
  permission: "savings.view",
  input: byId,
  keepsPlans: true,
  async run(context, { id }): Promise<SavingsView> {
    const { name, closedOn } = await readMember(context, id);
    const { balanceKobo, pledgedKobo, availableKobo } = await savingsOf(context, id);
    return {
      memberId: id,
      memberName: name,
      balance: toNaira(balanceKobo),
      held: toNaira(pledgedKobo),
      available: toNaira(availableKobo),
      isClosed: closedOn !== null,
    };
  },
});
