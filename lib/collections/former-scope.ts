// Cash taken for a union or loan that has since moved is kept. What was never the actor's stays a 404.
import { unsafeUnscoped } from "@/lib/db/transaction";
import type { Context } from "@/lib/operation/context";
import { found, notFound } from "@/lib/operation/errors";
import { staffCondition } from "@/lib/policy/scope";

export interface FormerLoan {
  id: string;
  loanNumber: string;
  borrowerName: string;
  /** The supervisor of whoever has it now. */
  supervisorId: string | null;
}

/** The name of a union that is, or once was, in the actor's scope. */
export async function requireUnionOnceHeld({ tx, actor }: Context, unionId: string): Promise<string> {
  const [current] = await tx.$queryRaw<{ name: string }[]>`/* prepared */
    SELECT name FROM "Union"
    WHERE id = ${unionId}::uuid AND "deletedAt" IS NULL AND ${staffCondition(actor, `"creditOfficerId"`)}`;
  if (current) return current.name;
  const [former] = await unsafeUnscoped(
    tx,
    () => tx.$queryRaw<{ name: string }[]>`
      SELECT "subjectLabel" AS name FROM "Assignment"
      WHERE kind = 'UNION' AND "subjectId" = ${unionId}::uuid AND ${staffCondition(actor, `"fromOfficerId"`)}
      UNION ALL SELECT name FROM "Union" u WHERE id = ${unionId}::uuid AND ${staffCondition(actor, `"creditOfficerId"`)}
        AND EXISTS (SELECT FROM "Assignment" WHERE "fromUnionId" = u.id)
      LIMIT 1`,
  );
  return found(former, "union").name;
}

/** Loans that left the actor's scope: on their own, with their member, or with the union that the member was then in. */
export async function requireLoansOnceHeld(
  { tx, actor }: Context,
  ids: readonly string[],
): Promise<Map<string, FormerLoan>> {
  if (ids.length === 0) return new Map();
  const loans = await unsafeUnscoped(
    tx,
    () => tx.$queryRaw<FormerLoan[]>`
      SELECT l.id, l."loanNumber", l."borrowerName", officer."supervisorId"
      FROM "Loan" l JOIN "User" officer ON officer.id = l."assignedOfficerId"
      WHERE l.id = ANY (${ids}::uuid[]) AND l."deletedAt" IS NULL AND EXISTS (
        SELECT FROM "Assignment" a
        WHERE ${staffCondition(actor, `a."fromOfficerId"`)} AND a."createdAt" >= l."createdAt"
          AND a."subjectId" = CASE a.kind WHEN 'LOAN' THEN l.id WHEN 'MEMBER' THEN l."memberId" ELSE coalesce(
            (SELECT later."fromUnionId" FROM "Assignment" later
              WHERE later."subjectId" = l."memberId" AND later.id > a.id ORDER BY later.id LIMIT 1),
            l."unionId") END)`,
  );
  if (loans.length < ids.length) throw notFound("loan");
  return new Map(loans.map((loan) => [loan.id, loan]));
}
