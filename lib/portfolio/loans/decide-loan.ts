import type * as z from "zod";
import type { Loan } from "@/generated/prisma/client";
import { command, forbidden, found, type Context } from "@/lib/platform/operations";
import { isOverApprovalLimit } from "@/lib/policy/two-people";
import { authorsOf, loanWarnings, readLoan, type LoanDetail } from "./get-loan";
import { lockLoan, lockLoans } from "./history";
import { requireSavingsFor } from "./pledged-savings";
import { requirePapers } from "./requirements";
import { guardApproval } from "./safeguards";
import { approveSeveralSchema, sendBackSchema, stepSchema } from "./schemas";
import { moveLoan, requireStatus, requireVersion } from "./steps";

type Reason = string | null | undefined;

/** Runs a decision on the version of the loan that the decider saw. */
function deciding(decide: (context: Context, loan: Loan, reason: Reason) => Promise<unknown>) {
  return async (
    context: Context,
    { id, version, reason }: z.output<typeof stepSchema>,
  ): Promise<LoanDetail> => {
    const loan = await lockLoan(context, id);
    requireVersion(loan, version);
    await decide(context, loan, reason);
    return readLoan(context, id);
  };
}

async function approve(context: Context, loan: Loan, reason: Reason): Promise<Loan> {
  const { actor, format } = context;
  requireStatus(loan, ["PENDING_APPROVAL"], "approved");
  if (isOverApprovalLimit(actor, loan.principalKobo)) {
    const limit = format.money(actor.approvalLimitKobo ?? 0n);
    throw forbidden(
      `${loan.loanNumber} is above your limit of ${limit}, so it waits for an admin.`,
      "OVER_APPROVAL_LIMIT",
    );
  }
  const selfApproved = await guardApproval(context, loan, { authorIds: authorsOf(loan), reason });
  await requireSavingsFor(context, loan);
  await requirePapers(context, loan);
  const approval = { approvedById: actor.id, approvedAt: new Date() };
  return moveLoan(
    context,
    loan,
    { status: "APPROVED", ...approval },
    { kind: "approved", reason, after: selfApproved ? { selfApproved } : {} },
  );
}

export const approveLoan = command({
  route: "POST /loans/:id/approve",
  summary: "Approve a loan that someone else applied for",
  permission: "loan.approve",
  input: stepSchema,
  run: deciding(approve),
});

export const approveLoans = command({
  route: "POST /loans/approve",
  summary: "Approve several loans: all of them, or none",
  permission: "loan.approve",
  input: approveSeveralSchema,
  async run(context, { loans, reason }) {
    const locked = await lockLoans(
      context,
      loans.map(({ id }) => id),
    );
    const items = [];
    const warnings = new Set<string>();
    for (const [id, version] of new Map(loans.map((seen) => [seen.id, seen.version]))) {
      const loan = found(
        locked.find((candidate) => candidate.id === id),
        "loan",
      );
      requireVersion(loan, version);
      const { loanNumber, status } = await approve(context, loan, reason);
      items.push({ id, loanNumber, status });
      for (const warning of await loanWarnings(context, loan)) warnings.add(warning);
    }
    return { items, warnings: [...warnings] };
  },
});

export const sendBackLoan = command({
  route: "POST /loans/:id/send-back",
  summary: "Send a loan back to draft, with a comment",
  permission: "loan.approve",
  input: sendBackSchema,
  run: deciding((context, loan, reason) => {
    requireStatus(loan, ["PENDING_APPROVAL"], "sent back");
    return moveLoan(context, loan, { status: "DRAFT", sentBackNote: reason }, { kind: "sentBack", reason });
  }),
});

export const rejectLoan = command({
  route: "POST /loans/:id/reject",
  summary: "Reject a loan",
  permission: "loan.approve",
  input: stepSchema,
  run: deciding((context, loan, reason) => {
    requireStatus(loan, ["PENDING_APPROVAL"], "rejected");
    return moveLoan(context, loan, { status: "REJECTED" }, { kind: "rejected", reason });
  }),
});

export const cancelLoan = command({
  route: "POST /loans/:id/cancel",
  summary: "Cancel an approved loan that is not yet disbursed",
  permission: "loan.approve",
  input: stepSchema,
  run: deciding((context, loan, reason) => {
    requireStatus(loan, ["APPROVED"], "cancelled");
    return moveLoan(context, loan, { status: "CANCELED" }, { kind: "cancelled", reason });
  }),
});
