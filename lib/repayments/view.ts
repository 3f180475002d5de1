import type { Loan, LoanEvent } from "@/lib/db/generated/client";
import { sql } from "@/lib/db/sql";
import { toDay, type Day } from "@/lib/lending/days";
import { toNaira } from "@/lib/lending/money";
import { staffName } from "@/lib/staff/names";
import type { RecordedMethod } from "./methods";

export type RepaymentRow = Pick<
  LoanEvent,
  | "id"
  | "loanId"
  | "receiptNumber"
  | "amountKobo"
  | "on"
  | "method"
  | "reference"
  | "reason"
  | "staffId"
  | "createdAt"
> &
  Pick<Loan, "loanNumber" | "memberId" | "borrowerName"> & { receivedByName: string; reversed: boolean };

export interface RepaymentView {
  id: string;
  receiptNumber: string;
  loanId: string;
  loanNumber: string;
  memberId: string;
  borrowerName: string;
  amount: string;
  paidOn: Day;
  method: RecordedMethod;
  reference: string | null;
  reason: string | null;
  receivedById: string;
  receivedByName: string;
  reversed: boolean;
  createdAt: string;
}

/** For queries that name the event `e` and its loan `l`. */
/** IS NOT NULL lets a report over many events read only the reversals from the index. */
export const IS_REVERSED = sql`EXISTS (SELECT FROM "LoanEvent" undo WHERE undo."reversesId" = e.id AND undo."reversesId" IS NOT NULL)`;
export const REPAYMENTS = sql`"LoanEvent" e JOIN "Loan" l ON l.id = e."loanId"`;
export const REPAYMENT_COLUMNS = sql`e.*, l."loanNumber", l."memberId", l."borrowerName",
  ${staffName(`e."staffId"`)} AS "receivedByName", ${IS_REVERSED} AS reversed`;

export function toRepaymentView(row: RepaymentRow): RepaymentView {
  return {
    id: row.id,
    receiptNumber: row.receiptNumber ?? "",
    loanId: row.loanId,
    loanNumber: row.loanNumber,
    memberId: row.memberId,
    borrowerName: row.borrowerName,
    amount: toNaira(row.amountKobo),
    paidOn: toDay(row.on),
    method: row.method as RecordedMethod,
    reference: row.reference,
    reason: row.reason,
    receivedById: row.staffId,
    receivedByName: row.receivedByName,
    reversed: row.reversed,
    createdAt: row.createdAt.toISOString(),
  };
}
