import { OPEN, type LoanStatus } from "@/lib/lending/statuses";
import { unsafeUnscoped } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { query, type Context } from "@/lib/platform/operations";
import { isCaseloadInScope } from "@/lib/policy/scope";
import { loanInScope } from "@/lib/portfolio/loans/fragments";
import { readMember } from "@/lib/portfolio/members/queries";

export interface Guarantee {
  loanId: string;
  loanNumber: string;
  borrowerName: string;
  status: LoanStatus;
}

/** Whether the member has an open or unpaid loan outside the actor's scope. Nothing else of that loan leaves here. */
export async function isCollectedElsewhere({ tx, actor }: Context, memberId: string): Promise<boolean> {
  const loans = await unsafeUnscoped(tx, () =>
    tx.loan.findMany({
      where: {
        memberId,
        deletedAt: null,
        OR: [{ status: { in: [...OPEN] } }, { outstandingKobo: { gt: 0 } }],
      },
      select: { assignedOfficerId: true },
    }),
  );
  return loans.some(({ assignedOfficerId }) => !isCaseloadInScope(actor, assignedOfficerId));
}

export const getMemberOverview = query({
  route: "GET /members/:id/overview",
  summary:
    "Whether a member has a photo or a loan that someone else collects, and the loans that they guarantee",
  permission: "member.view",
  input: byId,
  keepsPlans: true,
  async run(context, { id }) {
    const { tx, actor } = context;
    await readMember(context, id);
    const photo = await tx.memberPhoto.findUnique({ where: { memberId: id }, select: { sha256: true } });
    const guarantees = await tx.$queryRaw<Guarantee[]>`
      SELECT l.id AS "loanId", l."loanNumber", l."borrowerName", l.status
      FROM "Guarantor" g JOIN "Loan" l ON l.id = g."loanId"
      WHERE g."memberId" = ${id}::uuid AND g."deletedAt" IS NULL AND ${loanInScope(actor)}
        AND (l.status = ANY (${[...OPEN]}::text[]) OR l."outstandingKobo" > 0)
      ORDER BY l."loanNumber" DESC LIMIT 100`;
    const collectedElsewhere = await isCollectedElsewhere(context, id);
    return { id, photoVersion: photo?.sha256 ?? null, collectedElsewhere, guarantees };
  },
});
