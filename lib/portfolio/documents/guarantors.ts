import type * as z from "zod";
import type { Guarantor, Loan } from "@/generated/prisma/client";
import { EDITABLE, isOneOf, OPEN } from "@/lib/lending/statuses";
import { byId } from "@/lib/platform/input/fields";
import { command, conflict, forbidden, found, invalid, query, type Context } from "@/lib/platform/operations";
import { can } from "@/lib/policy/permissions";
import { caseloadCondition } from "@/lib/policy/scope";
import { loanRowOf, lockLoan } from "@/lib/portfolio/loans/history";
import { requireStatus } from "@/lib/portfolio/loans/steps";
import { loanRecord } from "@/lib/portfolio/loans/view";
import { readMember } from "@/lib/portfolio/members/queries";
import { addGuarantorSchema, MAX_GUARANTORS, removeGuarantorSchema } from "./schemas";

type Person = Pick<Guarantor, "memberId" | "name" | "phone" | "address" | "occupation">;

export interface GuarantorView extends Omit<Guarantor, "createdAt" | "deletedAt"> {
  isMember: boolean;
  /** Null too for a member whom the reader may not see. */
  memberId: string | null;
}

const CHANGEABLE = ["DRAFT", ...OPEN] as const;

/** The caller has checked that the loan is in scope. */
export function guarantorsOf({ tx, actor }: Context, loanId: string): Promise<GuarantorView[]> {
  return tx.$queryRaw<GuarantorView[]>`
    SELECT id, "loanId", name, phone, address, occupation, relationship, g."memberId" IS NOT NULL AS "isMember",
      (SELECT id FROM "Member" WHERE id = g."memberId" AND "deletedAt" IS NULL AND ${caseloadCondition(actor, `"officerId"`)}) AS "memberId"
    FROM "Guarantor" g WHERE "loanId" = ${loanId}::uuid AND "deletedAt" IS NULL ORDER BY "createdAt"`;
}

async function personFrom(
  context: Context,
  loan: Loan,
  input: z.output<typeof addGuarantorSchema>,
): Promise<Person> {
  const { memberId, name, phone, address = null, occupation = null } = input;
  if (memberId) {
    if (memberId === loan.memberId) throw invalid("memberId", "A borrower cannot guarantee their own loan.");
    const member = await readMember(context, memberId);
    return { memberId, name: member.name, phone: member.phone, address: null, occupation: null };
  }
  if (!name) throw invalid("name", "Give the guarantor's name, or choose a member.");
  if (!phone) throw invalid("phone", "Give a phone number at which the guarantor can be reached.");
  if (phone === loan.borrowerPhone) throw invalid("phone", "This is the borrower's own number.");
  return { memberId: null, name, phone, address, occupation };
}

/** Guarantors are part of what an approver approves, so before approval a change to them is an edit of the loan. */
async function recordChange({ tx, actor }: Context, loan: Loan, note: string): Promise<void> {
  if (!isOneOf(loan.status, EDITABLE)) return;
  await tx.loan.update({
    where: { id: loan.id },
    data: { version: { increment: 1 }, lastEditedById: actor.id },
  });
  await tx.loanStep.createMany({ data: { loanId: loan.id, kind: "edited", note, actorId: actor.id } });
}

export const listGuarantors = query({
  route: "GET /loans/:id/guarantors",
  summary: "List a loan's guarantors",
  permission: "loan.view",
  input: byId,
  keepsPlans: true,
  async run(context, { id }) {
    await loanRowOf(context, id);
    return { items: await guarantorsOf(context, id), nextCursor: null };
  },
});

export const addGuarantor = command({
  route: "POST /loans/:id/guarantors",
  summary: "Add a guarantor to a loan: a member, or anyone else by name and phone",
  permission: "loan.edit",
  input: addGuarantorSchema,
  creates: true,
  async reread(context, guarantorId, { id: loanId }) {
    await loanRowOf(context, loanId);
    const guarantors = await guarantorsOf(context, loanId);
    return found(
      guarantors.find(({ id }) => id === guarantorId),
      "guarantor",
    );
  },
  async run(context, input): Promise<GuarantorView> {
    const { tx, audit } = context;
    const loan = await lockLoan(context, input.id);
    requireStatus(loan, CHANGEABLE, "given a guarantor");
    const person = await personFrom(context, loan, input);
    const { memberId, name, phone } = person;

    const others = await tx.guarantor.findMany({ where: { loanId: loan.id, deletedAt: null } });
    const same = others.find((other) =>
      memberId && other.memberId ? other.memberId === memberId : phone !== null && other.phone === phone,
    );
    if (same)
      throw conflict(
        "DUPLICATE",
        `${same.name} already guarantees this loan.`,
        memberId ? "memberId" : "phone",
      );
    if (others.length >= MAX_GUARANTORS)
      throw conflict("TOO_MANY", `A loan can have at most ${MAX_GUARANTORS} guarantors.`);

    const added = await tx.guarantor.create({
      data: { ...person, id: context.newId, loanId: loan.id, relationship: input.relationship },
      omit: { createdAt: true, deletedAt: true },
    });
    await recordChange(context, loan, `Added ${name} as a guarantor.`);
    audit("guarantor.added", {
      record: loanRecord(loan),
      after: { guarantor: name, phone, relationship: added.relationship },
    });
    return { ...added, isMember: memberId !== null };
  },
});

export const removeGuarantor = command({
  route: "DELETE /guarantors/:id",
  summary: "Remove a guarantor. After approval it takes an approver, and a reason",
  permission: "loan.edit",
  input: removeGuarantorSchema,
  async run(context, { id, reason }) {
    const { tx, actor, audit } = context;
    const { loanId } = found(await tx.guarantor.findFirst({ where: { id, deletedAt: null } }), "guarantor");
    const loan = await lockLoan(context, loanId);
    const guarantor = found(
      (await guarantorsOf(context, loanId)).find((row) => row.id === id),
      "guarantor",
    );
    requireStatus(loan, CHANGEABLE, "relieved of a guarantor");
    if (!isOneOf(loan.status, EDITABLE)) {
      if (!can(actor, "loan.approve"))
        throw forbidden("This loan is approved, so only a supervisor or an admin can release a guarantor.");
      if (!reason) throw invalid("reason", "This loan is approved, so give a reason.");
    }
    await tx.guarantor.update({ where: { id }, data: { deletedAt: new Date() } });
    await recordChange(context, loan, `Removed ${guarantor.name} as a guarantor.`);
    audit("guarantor.removed", {
      record: loanRecord(loan),
      before: { guarantor: guarantor.name, phone: guarantor.phone },
      reason,
    });
    return guarantor;
  },
});
