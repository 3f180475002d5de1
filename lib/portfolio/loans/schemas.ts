import * as z from "zod";
import { accountId } from "@/lib/ledger/accounts";
import { LOAN_STATUSES } from "@/lib/lending/statuses";
import {
  amount,
  amountOrZero,
  day,
  flag,
  id,
  line,
  listFields,
  oneOf,
  optional,
  paragraph,
  paymentMethod,
  reason,
  wholeNumber,
} from "@/lib/platform/input/fields";
import { instalmentCount } from "@/lib/portfolio/loan-types/terms-schema";

const version = optional(wholeNumber(1, 1_000_000_000));

export const quoteLoanSchema = z.object({
  loanTypeId: id("Choose a loan type."),
  principal: amount,
  instalments: instalmentCount,
  firstDueOn: optional(day),
});

export const createLoanSchema = quoteLoanSchema.extend({
  memberId: id("Choose a member."),
  notes: optional(paragraph(5000)),
  /** For a top-up: the member's running loan, which this one's payout settles. */
  settlesLoanId: optional(id()),
  /** Submits it in the same step; if that is refused, no draft is left behind. */
  submit: z.boolean().optional(),
});

export const updateLoanSchema = createLoanSchema
  .omit({ settlesLoanId: true })
  .partial()
  .extend({ id: id(), version });

export const stepSchema = z.object({ id: id(), reason: optional(reason), version });
export const sendBackSchema = stepSchema.extend({ reason });

export const approveSeveralSchema = z.object({
  loans: z
    .array(z.object({ id: id(), version }))
    .min(1, "Choose at least one loan.")
    .max(100, "Approve at most 100 at once."),
  reason: optional(reason),
});

export const disburseSchema = z.object({
  id: id(),
  method: paymentMethod,
  accountId: optional(accountId),
  disbursedOn: optional(day),
  firstDueOn: optional(day),
  reference: optional(line(120)),
  reason: optional(reason),
});

export const loanFilterSchema = z.object({
  q: optional(line(200)),
  /** One status, or several joined by commas. */
  status: optional(
    line(200)
      .transform((text): string[] => text.split(","))
      .pipe(z.array(oneOf(LOAN_STATUSES)) as z.ZodType<string[], string[]>),
  ),
  due: optional(oneOf(["today", "overdue"])),
  overdueMoreThan: optional(wholeNumber(0, 36_500)),
  overdueAtMost: optional(wholeNumber(0, 36_500)),
  rescheduled: optional(flag),
  /** Loans with an instalment in these dates; with `dueUnpaid`, one that is still to be paid. */
  dueFrom: optional(day),
  dueTo: optional(day),
  dueUnpaid: optional(flag),
  memberId: optional(id()),
  unionId: optional(id()),
  officerId: optional(id()),
  supervisorId: optional(id()),
  loanTypeId: optional(id()),
  /** The amount lent. Like every range here, it takes in both ends. */
  principalFrom: optional(amountOrZero),
  principalTo: optional(amountOrZero),
  /** All that is owed today, penalty included. */
  outstandingFrom: optional(amountOrZero),
  outstandingTo: optional(amountOrZero),
  disbursedFrom: optional(day),
  disbursedTo: optional(day),
  /** Completed or written off in these dates. */
  closedFrom: optional(day),
  closedTo: optional(day),
  sentBack: optional(flag),
  /** Loans that the officer created and that someone else now holds. */
  movedAway: optional(flag),
});

export const listLoansSchema = loanFilterSchema.extend(
  listFields(["loanNumber", "borrower", "principal", "outstanding", "oldestDue"]),
);
