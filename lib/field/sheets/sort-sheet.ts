// Which of a sheet's rows can post, and which must wait in suspense.
import { accountReceiving } from "@/lib/ledger/accounts";
import { found, type Context } from "@/lib/platform/operations";
import { lockHistories } from "@/lib/portfolio/loans/history";
import type { Payment } from "@/lib/portfolio/repayments/post-repayments";
import { guardReferences, receiptOf } from "@/lib/portfolio/repayments/references";
import { holdOf, receiptOfSaving, sortDeposits, type Saving } from "./deposits";
import { possibleDuplicates } from "./duplicates";
import { requireLoansOnceInScope } from "./former-scope";
import { causeToHold, type Hold } from "./hold-rows";
import { methodOf, type SheetDeposit, type SheetInput, type SheetRow } from "./schemas";

type RowPayment = Payment & { row: SheetRow };

/** Locks the rows' loans, and parts the rows that can post from those that must wait in suspense. */
async function sortRows(
  context: Context,
  input: SheetInput,
  rows: readonly SheetRow[],
): Promise<{ payments: RowPayment[]; holds: Hold[] }> {
  const { actor } = context;
  const loanIds = [...new Set(rows.map(({ loanId }) => loanId))];
  const histories = new Map(
    (await lockHistories(context, loanIds)).map((history) => [history.loan.id, history]),
  );
  const moved = await requireLoansOnceInScope(
    context,
    loanIds.filter((id) => !histories.has(id)),
  );
  const duplicates = await possibleDuplicates(context, input, rows);
  const shared = {
    kind: "REPAYMENT",
    on: input.collectedOn,
    staffId: actor.id,
    enteredById: actor.id,
    batchId: input.id,
    reason: input.reason,
  } as const;

  const payments: RowPayment[] = [];
  const holds: Hold[] = [];
  for (const row of rows.filter(({ amount }) => amount > 0n)) {
    const history = histories.get(row.loanId);
    const repeat = duplicates.has(row.id) ? "POSSIBLE_DUPLICATE" : null;
    if (!history) {
      const loan = found(moved.get(row.loanId), "loan");
      holds.push({
        row,
        whose: loan,
        cause: repeat ?? loan.cause,
        needsAdmin: loan.supervisorId !== actor.supervisorId,
      });
      continue;
    }
    const cause = repeat ?? causeToHold(context, history.loan, input);
    const paidBy = {
      method: methodOf(row),
      account: accountReceiving(methodOf(row)),
      reference: row.reference,
    };
    if (cause) holds.push({ row, whose: history.loan, cause });
    else
      payments.push({
        row,
        history,
        event: { ...shared, ...paidBy, id: row.id, amountKobo: row.amount },
        receivedByName: actor.name,
      });
  }
  return { payments, holds };
}

/** References are checked together, because one transfer may pay a member's loan and their savings. */
export async function sortSheet(
  context: Context,
  input: SheetInput,
  fresh: { rows: readonly SheetRow[]; deposits: readonly SheetDeposit[] },
): Promise<{ payments: Payment[]; savings: Saving[]; holds: Hold[] }> {
  // Members are locked before loans, as they are when a member moves.
  const { savings, holds: heldDeposits } = await sortDeposits(context, input, fresh.deposits);
  const { payments, holds: heldRows } = await sortRows(context, input, fresh.rows);
  const receipts = [...payments.map(receiptOf), ...savings.map(receiptOfSaving)];
  const doubted = await guardReferences(context, receipts, { isSheet: true });
  const isDoubted = ({ row }: RowPayment | Saving): boolean => doubted.has(row.id);
  return {
    payments: payments.filter((payment) => !isDoubted(payment)),
    savings: savings.filter((saving) => !isDoubted(saving)),
    holds: [
      ...heldRows,
      ...payments
        .filter(isDoubted)
        .map(({ row, history }): Hold => ({ row, whose: history.loan, cause: "REFERENCE" })),
      ...heldDeposits,
      ...savings.filter(isDoubted).map((saving) => holdOf(saving, "REFERENCE")),
    ],
  };
}
