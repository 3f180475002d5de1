// What closing a member's account comes to: all that they hold, less all that they owe.
import type { Loan } from "@/generated/prisma/client";
import { minKobo, sumKobo, toNaira, type Kobo } from "@/lib/lending/money";
import { OPEN } from "@/lib/lending/statuses";
import { unsafeQuery } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { conflict, query, type Context } from "@/lib/platform/operations";
import { isCaseloadInScope } from "@/lib/policy/scope";
import { loadHistories, type LoanHistory } from "@/lib/portfolio/loans/history";
import { payoffOf, type Payoff } from "@/lib/portfolio/loans/payoff";
import { readMember } from "@/lib/portfolio/members/queries";
import { holdingOf, type Holding } from "@/lib/portfolio/passbooks/balances";

export interface Reckoning {
  savingsKobo: Kobo;
  shares: Holding & { priceKobo: Kobo; valueKobo: Kobo };
  creditKobo: Kobo;
  /** The oldest first, which is the order in which they are settled. */
  loans: { history: LoanHistory; payoff: Payoff; settledKobo: Kobo }[];
  owedKobo: Kobo;
  settledKobo: Kobo;
  paidOutKobo: Kobo;
  /** What stays on the loans. One that is not settled in full drops no interest. */
  debtKobo: Kobo;
}

export function requireAllInScope(
  { actor }: Context,
  loans: readonly Pick<Loan, "assignedOfficerId">[],
): void {
  if (loans.every(({ assignedOfficerId }) => isCaseloadInScope(actor, assignedOfficerId))) return;
  throw conflict("COLLECTED_ELSEWHERE", "Someone else collects a loan of this member's. Ask an admin.");
}

/** A member's loans that are open, owed or in credit. An account is never closed with one of them out of sight. */
export async function unsettledLoans(context: Context, memberId: string): Promise<Loan[]> {
  const loans = await unsafeQuery(context.tx)<Loan[]>`
    SELECT * FROM "Loan" WHERE "memberId" = ${memberId}::uuid AND "deletedAt" IS NULL
      AND (status = ANY (${OPEN}::text[]) OR "outstandingKobo" > 0 OR "creditKobo" > 0)`;
  requireAllInScope(context, loans);
  return loans;
}

export async function reckon(
  { tx, company, today }: Context,
  memberId: string,
  histories: readonly LoanHistory[],
): Promise<Reckoning> {
  const { balanceKobo: savingsKobo } = await holdingOf(tx, memberId, "SAVINGS");
  const holding = await holdingOf(tx, memberId, "SHARES");
  const priceKobo = BigInt(company.sharePriceKobo ?? 0);
  const shares = { ...holding, priceKobo, valueKobo: holding.shares * priceKobo };
  const creditKobo = sumKobo(histories, ({ loan }) => loan.creditKobo);

  let leftKobo = savingsKobo + shares.valueKobo + creditKobo;
  const loans = histories
    .filter(({ loan }) => loan.disbursedOn !== null)
    .toSorted((a, b) => a.loan.loanNumber.localeCompare(b.loan.loanNumber))
    .map((history) => {
      const payoff = payoffOf(history, today);
      const settledKobo = minKobo(leftKobo, payoff.amountKobo);
      leftKobo -= settledKobo;
      return { history, payoff, settledKobo };
    });
  return {
    savingsKobo,
    shares,
    creditKobo,
    loans,
    owedKobo: sumKobo(loans, ({ payoff }) => payoff.amountKobo),
    settledKobo: sumKobo(loans, ({ settledKobo }) => settledKobo),
    paidOutKobo: leftKobo,
    debtKobo: sumKobo(loans, ({ payoff, settledKobo }) =>
      settledKobo < payoff.amountKobo ? payoff.amountKobo + payoff.droppedKobo - settledKobo : 0n,
    ),
  };
}

export const previewClosing = query({
  route: "GET /members/:id/closing",
  summary: "What closing a member's account today would settle, pay out and leave owing",
  permission: "member.view",
  input: byId,
  snapshot: true,
  async run(context, { id }) {
    await readMember(context, id);
    const loans = await unsettledLoans(context, id);
    const reckoning = await reckon(context, id, await loadHistories(context.tx, loans));
    return {
      savings: toNaira(reckoning.savingsKobo),
      shares: toNaira(reckoning.shares.valueKobo),
      credit: toNaira(reckoning.creditKobo),
      owed: toNaira(reckoning.owedKobo),
      paidOut: toNaira(reckoning.paidOutKobo),
      /** How much more would settle everything today, and what stays on the loans without it. */
      shortfall: toNaira(reckoning.owedKobo - reckoning.settledKobo),
      stillOwed: toNaira(reckoning.debtKobo),
      /** Loans that are not yet paid out, which closing ends. */
      applications: loans.filter(({ disbursedOn }) => disbursedOn === null).length,
    };
  },
});
