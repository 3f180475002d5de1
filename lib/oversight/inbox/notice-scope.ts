// Which notices are the actor's, for queries over `NOTICES`.
import { sql, type Sql } from "@/lib/platform/db";
import { fallsTo, supervisorOf } from "@/lib/platform/notices/deciders";
import type { Actor } from "@/lib/policy/roles";
import { caseloadCondition, staffCondition } from "@/lib/policy/scope";
import { loanInScope } from "@/lib/portfolio/loans/fragments";

export const NOTICES = sql`"Notice" n LEFT JOIN "Loan" l ON l.id = n."loanId"`;

function isInScope(actor: Actor): Sql {
  return sql`CASE WHEN n."loanId" IS NOT NULL THEN l.id IS NOT NULL AND ${loanInScope(actor)}
    WHEN n."memberId" IS NOT NULL THEN (SELECT ${caseloadCondition(actor, `"officerId"`)} FROM "Member" WHERE id = n."memberId")
    WHEN n."unionId" IS NOT NULL THEN (SELECT ${caseloadCondition(actor, `"creditOfficerId"`)} FROM "Union" WHERE id = n."unionId")
    ELSE n."staffId" IS NULL OR ${staffCondition(actor, `n."staffId"`)} END`;
}

export function isNews(actor: Actor): Sql {
  return sql`n."userId" = ${actor.id}::uuid AND n."waitsOnId" IS NULL AND ${isInScope(actor)}`;
}

export function waitsFor(actor: Actor): Sql {
  const holder = sql`CASE WHEN n."staffId" IS NOT NULL THEN
    coalesce(l."assignedOfficerId", (SELECT "officerId" FROM "Member" WHERE id = n."memberId"), n."staffId") END`;
  const aboutCaseload = sql`coalesce(n."loanId", n."memberId") IS NOT NULL`;
  const isUninvolved = sql`s.id <> n."actorId" AND NOT EXISTS (
    SELECT FROM "Request" r WHERE r.status = 'WAITING' AND r.id::text = n."waitsOnId" AND s.id = ANY (r."involvedIds"))`;
  const isMyDecision = fallsTo(actor, supervisorOf(holder, isUninvolved, aboutCaseload));
  return sql`n."waitsOnId" IS NOT NULL AND n."actorId" <> ${actor.id}::uuid AND ${isInScope(actor)}
    AND (n."userId" = ${actor.id}::uuid OR (n."userId" IS NULL AND ${isMyDecision}))`;
}
