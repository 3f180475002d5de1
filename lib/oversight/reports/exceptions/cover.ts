import type { Kobo } from "@/lib/lending/money";
import { duringPeriod, localDay } from "@/lib/oversight/reports/common/scope";
import { field } from "@/lib/oversight/reports/common/tables";
import { allOf, sql, type Sql } from "@/lib/platform/db";
import { check, type Case } from "./check";

interface Deed extends Case {
  label: string;
  href: string;
  what: string;
  enteredAt: Date;
  amount: Kobo;
}

/** The audit log shows a supervisor only their own team's acts, and a cover may come from another. */
export const underCover = check<Deed>({
  key: "underCover",
  label: "Under cover",
  title: "Done by a cover",
  note: "Approvals, payouts and corrections by whoever covered for someone on leave.",
  about: "member",
  rows(scope) {
    const { unionId } = scope.filter;
    const isCovered = (holder: Sql): Sql =>
      sql`${holder} IN (SELECT id FROM "User" WHERE v."staffId" IN (id, "supervisorId"))`;
    // Loose enough for any time zone. The exact days are checked last.
    const nearLeave = sql`"createdAt" BETWEEN v."startsOn" - 1 AND v."endsOn" + 2`;
    return sql`
      SELECT deed.*, v."coverId" AS "staffId" FROM "Leave" v, LATERAL (
        SELECT l."memberId" AS id, l."borrowerName" || ', ' || l."loanNumber" AS label, '/loans/' || l.id AS href, what, amount, "enteredAt"
        FROM (
          SELECT id AS "loanId", 'Approval' AS what, "principalKobo" AS amount, "approvedAt" AS "enteredAt" FROM "Loan"
          WHERE "approvedById" = v."coverId" AND id = ANY (ARRAY(SELECT "loanId" FROM "LoanStep"
            WHERE kind = 'approved' AND "actorId" = v."coverId" AND ${nearLeave}))
          UNION ALL SELECT "loanId", initcap(replace(kind, '_', '-')), "amountKobo", "createdAt" FROM "LoanEvent"
          WHERE "enteredById" = v."coverId" AND kind <> 'REPAYMENT' AND ${nearLeave}
        ) act JOIN "Loan" l ON l.id = act."loanId"
        WHERE ${isCovered(sql`l."assignedOfficerId"`)} AND (l."closedOn" IS NULL OR l."closedOn" >= v."startsOn") AND ${scope.loans}
        UNION ALL
        SELECT m.id, m."firstName" || ' ' || m."lastName", '/members/' || m.id, initcap(e.kind), e."amountKobo", e."createdAt"
        FROM "Member" m JOIN "PassbookEntry" e ON e."memberId" = m.id
        WHERE ${allOf([
          isCovered(sql`m."officerId"`),
          sql`e."enteredById" = v."coverId" AND e."changeKobo" < 0 AND ${!scope.filter.loanTypeId}`,
          scope.staff(`m."officerId"`),
          unionId && sql`m."unionId" = ${unionId}::uuid`,
        ])}
      ) deed
      WHERE v."coverId" IS NOT NULL AND v."startsOn" <= ${scope.to}::date AND v."endsOn" >= ${scope.from}::date
        AND ${localDay(scope, `deed."enteredAt"`)} BETWEEN v."startsOn" AND v."endsOn" AND ${duringPeriod(scope, `deed."enteredAt"`)}`;
  },
  orderBy: sql`amount DESC, "enteredAt", href`,
  fields: [
    field("label", "Record", "text", ({ href }) => href),
    field("what", "What"),
    field("staffName", "Cover"),
    field("enteredAt", "When", "moment"),
    field("amount", "Amount", "money"),
  ],
});
