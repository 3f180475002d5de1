import { byId } from "@/lib/input/fields";
import { loadBooks, penaltyTermsOf, replayBook, type Book } from "@/lib/ledger/book";
import { PARTS, standingEvents, type Part } from "@/lib/lending/events";
import { toNaira } from "@/lib/lending/money";
import { owedOn, replay } from "@/lib/lending/replay";
import type { Context } from "@/lib/operation/context";
import { query } from "@/lib/operation/define";
import { staffName } from "@/lib/staff/names";
import { readRepayment } from "./queries";
import type { RepaymentView } from "./view";

/** Where a standing repayment went, by today's replay. */
export interface Application extends Record<Part, string> {
  credit: string;
  instalments: { number: number; amount: string }[];
  /** What was still owed just after it. */
  balanceAfter: string;
}

export interface Receipt extends RepaymentView {
  borrowerCode: string;
  borrowerPhone: string | null;
  applied: Application | null;
  reversal: { at: string; byName: string; reason: string | null } | null;
}

function applicationOf(book: Book, { id, paidOn }: RepaymentView): Application | null {
  const outcome = replayBook(book).outcomes.get(id);
  if (!outcome) return null;
  const standing = standingEvents(book.events);
  const terms = penaltyTermsOf(book.loan);
  const then = replay(standing.slice(0, standing.findIndex((event) => event.id === id) + 1), terms);
  return {
    ...(Object.fromEntries(PARTS.map((part) => [part, toNaira(outcome.parts[part])])) as Record<
      Part,
      string
    >),
    credit: toNaira(outcome.creditKobo),
    instalments: outcome.allocations.map(({ number, amountKobo }) => ({
      number,
      amount: toNaira(amountKobo),
    })),
    balanceAfter: toNaira(owedOn(then, terms, paidOn)),
  };
}

export async function readReceipt(context: Context, id: string): Promise<Receipt> {
  const { tx } = context;
  const repayment = await readRepayment(context, id);
  const loan = await tx.loan.findUniqueOrThrow({ where: { id: repayment.loanId } });
  const [book] = await loadBooks(tx, [loan]);
  const [reversal] = await tx.$queryRaw<{ at: Date; byName: string; reason: string | null }[]>`
    SELECT "createdAt" AS at, ${staffName(`"enteredById"`)} AS "byName", reason FROM "LoanEvent" WHERE "reversesId" = ${id}::uuid`;
  return {
    ...repayment,
    borrowerCode: loan.borrowerCode,
    borrowerPhone: loan.borrowerPhone,
    applied: book ? applicationOf(book, repayment) : null,
    reversal: reversal ? { ...reversal, at: reversal.at.toISOString() } : null,
  };
}

export const getRepayment = query({
  route: "GET /repayments/:id",
  summary: "Read a repayment as a receipt: where it went, and what was left",
  permission: "repayment.view",
  input: byId,
  snapshot: true,
  run: (context, { id }) => readReceipt(context, id),
});
