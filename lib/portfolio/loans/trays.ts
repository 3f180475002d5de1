// A loan's own status says whom it waits for, so these are right for imported and reopened loans too.
import { allOf, sql, type Sql } from "@/lib/platform/db";
import { fallsTo } from "@/lib/platform/notices/deciders";
import type { QueryTray } from "@/lib/platform/notices/trays";
import { isOfficer, type Actor } from "@/lib/policy/roles";
import { isSecondPerson, LOAN_APPROVER, LOAN_DISBURSER } from "./deciders";
import { loanInScope } from "./fragments";

function loansWhere(actor: Actor, verb: string, waits: Sql): Sql {
  return sql`
    SELECT l.id, ${verb}::text || ' ' || l."loanNumber" || ' for ' || l."borrowerName" AS title,
      '/loans/' || l.id AS href, l."principalKobo" AS "amountKobo",
      coalesce(CASE l.status WHEN 'APPROVED' THEN l."approvedAt" END, l."submittedAt", l."createdAt") AS "createdAt"
    FROM "Loan" l WHERE ${loanInScope(actor)} AND ${waits}`;
}

export const LOAN_TRAYS: QueryTray[] = [
  {
    key: "approve",
    title: "Loans to approve",
    order: 10,
    page: { label: "Approve several", href: "/approvals" },
    permission: "loan.approve",
    rows({ actor, company }) {
      const waits = allOf([
        sql`l.status = 'PENDING_APPROVAL' AND ${fallsTo(actor, LOAN_APPROVER)}`,
        !company.adminSelfApproval && isSecondPerson(sql`${actor.id}::uuid`),
      ]);
      return loansWhere(actor, "Approve", waits);
    },
  },
  {
    key: "disburse",
    title: "Loans to disburse",
    order: 20,
    page: { label: "Pay out by union", href: "/approvals?tab=disburse" },
    permission: "loan.disburse",
    rows: ({ actor }) =>
      loansWhere(actor, "Disburse", sql`l.status = 'APPROVED' AND ${fallsTo(actor, LOAN_DISBURSER)}`),
  },
  {
    key: "sentBack",
    title: "Loans sent back",
    order: 30,
    page: { label: "Open the list", href: "/loans?sentBack=true" },
    permission: "loan.edit",
    rows({ actor }) {
      const waits = allOf([
        sql`l.status = 'DRAFT' AND l."sentBackNote" IS NOT NULL`,
        !isOfficer(actor) && sql`l."submittedById" = ${actor.id}::uuid`,
      ]);
      return loansWhere(actor, "Sent back:", waits);
    },
  },
];
