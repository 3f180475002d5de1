import type * as z from "zod";
import type { Loan } from "@/generated/prisma/client";
import { toDate, toDay } from "@/lib/lending/days";
import { toNaira } from "@/lib/lending/money";
import { EDITABLE } from "@/lib/lending/statuses";
import { byId } from "@/lib/platform/input/fields";
import { settleNotices } from "@/lib/platform/notices/notify";
import { changes, command, invalid, type Context } from "@/lib/platform/operations";
import { evidenceRemoved } from "@/lib/platform/safeguards/loosened";
import { show } from "@/lib/platform/safeguards/trip";
import { isCovered } from "@/lib/policy/scope";
import { readLoanType } from "@/lib/portfolio/loan-types/queries";
import { toPricingView } from "@/lib/portfolio/loan-types/view";
import { lockMember } from "@/lib/portfolio/members/queries";
import { requireNotClosed } from "@/lib/portfolio/members/switched-off";
import { readLoan } from "./get-loan";
import { lockLoan } from "./history";
import { requireSavingsFor } from "./pledged-savings";
import { createLoanSchema, updateLoanSchema } from "./schemas";
import { recordStep, requireStatus, requireVersion } from "./steps";
import { submit } from "./submit-loan";
import { datesIfDisbursed, offeredTerms, scheduleFor } from "./terms";
import { requireMayTopUp } from "./top-up";
import { loanRecord, requiredSavingsOf } from "./view";

function applicationOf(loan: Loan): object {
  const { borrowerName, instalmentCount: instalments, notes } = loan;
  return {
    borrowerName,
    principal: toNaira(loan.principalKobo),
    instalments,
    ...toPricingView(loan),
    requiredSavings: requiredSavingsOf(loan),
    firstDueOn: toDay(loan.firstDueOn),
    notes,
  };
}

/** Makes a draft under `id`, or else a new one, and submits it if the input says so. */
export async function applyForLoan(
  context: Context,
  input: z.output<typeof createLoanSchema>,
  id?: string,
): Promise<Loan> {
  const { tx, actor, today } = context;
  const { memberId, loanTypeId, principal, instalments, notes } = input;
  const { firstDueOn = null, settlesLoanId = null } = input;
  const member = await lockMember(context, memberId);
  requireNotClosed(member);
  const terms = offeredTerms(context, await readLoanType(tx, loanTypeId), principal, instalments);
  await scheduleFor(context, terms, { disbursedOn: today, firstDueOn });
  await requireMayTopUp(context, { ...terms, memberId, settlesLoanId });
  const holders = {
    memberId,
    unionId: member.unionId,
    assignedOfficerId: member.officerId,
    createdById: actor.id,
    createdAsCover: isCovered(actor, member.officerId),
  };
  const clauses = await tx.agreementClauses.findFirst({
    select: { version: true },
    orderBy: { version: "desc" },
  });
  const loan = await tx.loan.create({
    data: {
      ...terms,
      ...holders,
      id,
      loanTypeId,
      notes,
      settlesLoanId,
      firstDueOn: toDate(firstDueOn),
      clausesVersion: clauses?.version,
    },
  });
  await recordStep(context, loan, { kind: "created", after: applicationOf(loan) });
  if (input.submit) await submit(context, loan);
  return loan;
}

export const createLoan = command({
  route: "POST /loans",
  summary: "Apply for a loan, as a draft. With settlesLoanId it is a top-up",
  permission: "loan.edit",
  input: createLoanSchema,
  creates: true,
  reread: (context, id) => readLoan(context, id),
  run: async (context, input) => readLoan(context, (await applyForLoan(context, input, context.newId)).id),
});

export const updateLoan = command({
  route: "PATCH /loans/:id",
  summary:
    "Edit a loan that is not yet approved. A new type, amount or length takes the type's present terms",
  permission: "loan.edit",
  input: updateLoanSchema,
  async run(context, input) {
    const { tx, actor, today } = context;
    const loan = await lockLoan(context, input.id);
    requireStatus(loan, EDITABLE, "edited");
    requireVersion(loan, input.version);
    if (input.memberId && input.memberId !== loan.memberId)
      throw invalid("memberId", "A loan cannot change its borrower. Start a new one.");

    const {
      loanTypeId = loan.loanTypeId,
      principal = loan.principalKobo,
      instalments = loan.instalmentCount,
    } = input;
    const sameTerms =
      loanTypeId === loan.loanTypeId &&
      principal === loan.principalKobo &&
      instalments === loan.instalmentCount;
    if (!sameTerms && !loanTypeId) throw invalid("loanTypeId", "Choose a loan type.");
    const terms =
      sameTerms || !loanTypeId
        ? null
        : offeredTerms(context, await readLoanType(tx, loanTypeId), principal, instalments);
    const { firstDueOn = datesIfDisbursed(loan, today).firstDueOn } = input;
    await scheduleFor(context, terms ?? loan, { disbursedOn: today, firstDueOn });

    const edited = await tx.loan.update({
      where: { id: loan.id },
      data: {
        ...terms,
        loanTypeId,
        notes: input.notes,
        firstDueOn: toDate(firstDueOn),
        lastEditedById: actor.id,
        version: { increment: 1 },
      },
    });
    await recordStep(context, loan, {
      kind: "edited",
      ...changes(applicationOf(loan), applicationOf(edited)),
    });
    if (terms) await requireMayTopUp(context, edited);
    if (terms && edited.status === "PENDING_APPROVAL") await requireSavingsFor(context, edited);
    if (input.submit) await submit(context, edited);
    return readLoan(context, loan.id);
  },
});

export const deleteLoan = command({
  route: "DELETE /loans/:id",
  summary: "Delete a loan that is not yet approved",
  permission: "loan.edit",
  input: byId,
  async run(context, { id }) {
    const loan = await lockLoan(context, id);
    requireStatus(loan, EDITABLE, "deleted");
    const view = await readLoan(context, id);
    await context.tx.loan.update({ where: { id }, data: { deletedAt: new Date() } });
    await settleNotices(context, id);
    // Its reversals leave the exceptions report with it.
    if (await context.tx.loanEvent.findFirst({ where: { loanId: id }, select: { id: true } }))
      show(context, evidenceRemoved, {
        what: `${loan.loanNumber} is deleted, though it was once paid out.`,
        subject: { label: loan.borrowerName, memberId: loan.memberId },
        amountKobo: loan.principalKobo,
      });
    context.audit("loan.deleted", { record: loanRecord(loan), before: applicationOf(loan) });
    return view;
  },
});
