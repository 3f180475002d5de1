// The loan agreement's clauses, as an admin words them: one to a line, with placeholders. This runs in the browser too.
import * as z from "zod";
import { optional, paragraph, wholeNumber } from "@/lib/platform/input/fields";
import { fill, placeholderFault, placeholdersIn } from "@/lib/platform/text/placeholders";

export const CLAUSE_PLACEHOLDERS = {
  lender: "The company's name",
  borrower: "The borrower's name",
  loanNumber: "The loan's number",
  amount: "The amount lent",
  totalToRepay: "Principal and interest",
  instalments: "How many instalments there are",
  lastDueDate: "The due date of the last instalment",
  earlyPaymentRule: "A sentence on what paying early does to the interest",
  penaltyRule: "A sentence on the penalty and its cap, or that there is none",
  processingFee: "The fee. Only on a loan that has one",
  topUpPart: "What goes to the earlier loan. Only on a top-up",
  requiredSavings: "The savings to keep. Only on a loan that requires them",
  closedDaysRule: "A sentence on due dates that move. Only on a loan that skips non-working days",
  guarantors: "The guarantors' names. Only on a loan that has any",
  guarantorRule: "A sentence on what guarantors agree to. Only on a loan that has any",
} as const;

export type ClausePlaceholder = keyof typeof CLAUSE_PLACEHOLDERS;

/** One is left out when it does not apply to the loan. */
export type ClauseValues = Partial<Record<ClausePlaceholder, string>>;

/** Every loan that names no version was made with these, so they must never be reworded. */
export const STANDARD_CLAUSES = [
  "{{lender}} lends {{amount}} to {{borrower}}, who will repay {{totalToRepay}} in {{instalments}}, on the dates in the schedule.",
  "A processing fee of {{processingFee}} is taken when the loan is paid out. It is not part of the instalments.",
  "Each payment goes to the oldest unpaid instalment first, and gets a numbered receipt. {{earlyPaymentRule}}",
  "{{topUpPart}} of this loan pays off the borrower's earlier loan, and only the rest is handed over.",
  "{{closedDaysRule}}",
  "The borrower keeps {{requiredSavings}} in savings until the loan is repaid. Their savings may be used to pay arrears.",
  "{{penaltyRule}}",
  "{{guarantorRule}}",
].join("\n\n");

export const MAX_CLAUSES = 30;
const MAX_CLAUSES_LENGTH = 8000;
const MAX_PLACEHOLDERS = 100;

function linesOf(body: string): string[] {
  return body
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
}

/** A clause is left out when any of its placeholders does not apply to the loan. */
export function fillClauses(body: string, values: ClauseValues): string[] {
  return linesOf(body)
    .filter((clause) =>
      placeholdersIn(clause).every((name) => values[name as ClausePlaceholder] !== undefined),
    )
    .map((clause) => fill(clause, values));
}

function faultIn(body: string): string | null {
  const clauses = linesOf(body);
  if (clauses.length > MAX_CLAUSES) return `Use at most ${MAX_CLAUSES} clauses. Each line is one.`;
  if (placeholdersIn(body).length > MAX_PLACEHOLDERS) return `Use at most ${MAX_PLACEHOLDERS} placeholders.`;
  for (const [index, clause] of clauses.entries()) {
    const fault = placeholderFault(clause, Object.keys(CLAUSE_PLACEHOLDERS));
    if (fault) return `Clause ${index + 1}: ${fault}`;
  }
  return null;
}

export const resetClausesSchema = z.object({
  /** The version that was read. If another has been saved since, the change is refused. */
  version: optional(wholeNumber(0, 1_000_000_000)),
});

export const updateClausesSchema = resetClausesSchema.extend({
  body: paragraph(MAX_CLAUSES_LENGTH)
    .superRefine((body, context) => {
      const message = faultIn(body);
      if (message) context.addIssue({ code: "custom", message });
    })
    .transform((body) => linesOf(body).join("\n\n")),
});
