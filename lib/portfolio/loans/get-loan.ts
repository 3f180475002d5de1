import type { Instalment, Loan } from "@/generated/prisma/client";
import { toDay, type Weekday } from "@/lib/lending/days";
import { EDITABLE, isOneOf, OPEN } from "@/lib/lending/statuses";
import { TermsError } from "@/lib/lending/terms";
import { byId } from "@/lib/platform/input/fields";
import { found, query, type Context } from "@/lib/platform/operations";
import { isAnyoneElseAble } from "@/lib/platform/safeguards/second-person";
import { caseloadCondition, createdElsewhere, isCaseloadInScope, isCovered } from "@/lib/policy/scope";
import { isOverApprovalLimit, secondPersonRule } from "@/lib/policy/two-people";
import { officerWarnings } from "@/lib/portfolio/members/switched-off";
import { loanColumns } from "./fragments";
import { aboutApproval } from "./safeguards";
import { costOf, toPreviewView, toScheduleView, type Cost, type InstalmentView } from "./schedule-view";
import { datesIfDisbursed, scheduleFor } from "./terms";
import { readSettles, type Settles } from "./top-up";
import { pendingPenaltyOf, toLoanView, type LoanRow, type LoanView } from "./view";

export interface LoanDetail extends LoanView, Cost {
  /** Before disbursement, a preview: the schedule if it were paid out today. */
  schedule: InstalmentView[];
  meetingDay: Weekday | null;
  /** False for an officer who created the loan and no longer holds it. */
  inScope: boolean;
  memberInScope: boolean;
  /** The reader has it only while they cover for someone. */
  isCovered: boolean;
  /** What stands between the reader and approving it, given the permission. */
  approval: ReturnType<typeof secondPersonRule> | "overLimit";
  /** For a top-up: the loan before it, and what the payout settled, or would today. Null when that loan is out of sight. */
  settles: Settles | null;
  warnings: string[];
}

/** What has been switched off under a loan that still needs it. */
export async function loanWarnings(context: Context, loan: Loan): Promise<string[]> {
  if (!isOneOf(loan.status, [...EDITABLE, ...OPEN])) return [];
  const warnings = await officerWarnings(context, loan.assignedOfficerId, isOneOf(loan.status, EDITABLE));
  if (loan.disbursedOn || !loan.loanTypeId) return warnings;
  const type = await context.tx.loanType.findFirst({ where: { id: loan.loanTypeId, isActive: false } });
  return type ? [...warnings, `${type.name} is no longer offered. This loan keeps its terms.`] : warnings;
}

/** Those who may not approve the loan. */
export function authorsOf(loan: Loan): (string | null)[] {
  return [loan.createdById, loan.lastEditedById, loan.submittedById];
}

async function scheduleOf(context: Context, loan: Loan): Promise<Cost & { schedule: InstalmentView[] }> {
  const { tx, today } = context;
  if (loan.disbursedOn === null) {
    // Terms that worked on the day of application can fail on another, and the loan must still open.
    const preview = await scheduleFor(context, loan, datesIfDisbursed(loan, today)).catch(
      (error: unknown) => {
        if (error instanceof TermsError) return [];
        throw error;
      },
    );
    return { schedule: toPreviewView(preview), ...costOf(loan, today, preview) };
  }
  const rows = await tx.$queryRaw<
    Instalment[]
  >`SELECT * FROM "Instalment" WHERE "loanId" = ${loan.id}::uuid ORDER BY number`;
  const agreed = rows
    .filter((row) => row.scheduleNumber === 1)
    .map((row) => ({
      dueOn: toDay(row.dueOn),
      principalKobo: row.principalKobo - row.refundKobo,
      interestKobo: row.interestKobo,
    }));
  return {
    schedule: toScheduleView(rows, pendingPenaltyOf(loan, today)),
    ...costOf(loan, toDay(loan.disbursedOn), agreed),
  };
}

/** With safeguards on, whoever set the terms is an author too, and an admin's exception yields to anyone else who could approve. */
async function approvalOf(context: Context, loan: Loan): Promise<LoanDetail["approval"]> {
  const { tx, actor, company } = context;
  if (isOverApprovalLimit(actor, loan.principalKobo)) return "overLimit";
  if (!company.safeguardsEnabled || loan.status !== "PENDING_APPROVAL")
    return secondPersonRule(actor, company, authorsOf(loan));
  const editors = await tx.termsEditor.findMany({ where: { loanId: loan.id } });
  const involvedIds = [...authorsOf(loan), ...editors.map(({ staffId }) => staffId)];
  const verdict = secondPersonRule(actor, company, involvedIds);
  if (verdict !== "needsReason") return verdict;
  const { officerId } = (await aboutApproval(context, loan)).subject;
  return (await isAnyoneElseAble(context, "loan.approve", officerId, involvedIds)) ? "refused" : verdict;
}

export async function readLoan(context: Context, id: string): Promise<LoanDetail> {
  const { tx, actor, today } = context;
  const rows = await tx.$queryRaw<(LoanRow & Pick<LoanDetail, "meetingDay" | "memberInScope">)[]>`
    SELECT ${loanColumns(today)}, (SELECT "meetingDay" FROM "Union" WHERE id = l."unionId") AS "meetingDay",
      EXISTS (SELECT FROM "Member" WHERE id = l."memberId" AND "deletedAt" IS NULL) AS "memberInScope"
    FROM "Loan" l WHERE l.id = ${id}::uuid AND l."deletedAt" IS NULL
      AND (${caseloadCondition(actor, `l."assignedOfficerId"`)} OR ${createdElsewhere(actor)})`;
  const row = found(rows[0], "loan");
  return {
    ...toLoanView(row, today),
    ...(await scheduleOf(context, row)),
    meetingDay: row.meetingDay,
    settles: await readSettles(context, row),
    warnings: await loanWarnings(context, row),
    inScope: isCaseloadInScope(actor, row.assignedOfficerId),
    memberInScope: row.memberInScope,
    isCovered: isCovered(actor, row.assignedOfficerId),
    approval: await approvalOf(context, row),
  };
}

export const getLoan = query({
  route: "GET /loans/:id",
  summary: "Read a loan, with its schedule and APR",
  permission: "loan.view",
  input: byId,
  snapshot: true,
  keepsPlans: true,
  run: (context, { id }) => readLoan(context, id),
});
