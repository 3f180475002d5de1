import { duringPeriod, inPageOrder, unsafeRead, type Scope } from "@/lib/oversight/reports/common/scope";
import type { Findings } from "@/lib/oversight/reports/common/shape";
import { field, figure, table, type Field } from "@/lib/oversight/reports/common/tables";
import { raw, sql, type Sql } from "@/lib/platform/db";
import { withQuery } from "@/lib/platform/http/address";
import { ROLE_NAMES, type Role } from "@/lib/policy/roles";

const COUNTS = {
  membersAdded: "Members",
  loansCreated: "Loans",
  loansApproved: "Approved",
  loansDisbursed: "Disbursed",
  repaymentsEntered: "Repayments",
  actions: "Actions",
};
type Count = keyof typeof COUNTS;
const KEYS = Object.keys(COUNTS) as Count[];

type Person = Record<Count, number> & {
  id: string;
  name: string;
  role: Role | null;
  lastSignInAt: Date | null;
};

function readPeople(scope: Scope): Promise<Person[]> {
  const counted = (key: Count, from: string, who: string, when = `"createdAt"`, only = "true"): Sql => sql`
    LEFT JOIN (SELECT ${raw(who)} AS id, count(*)::int AS ${raw(`"${key}"`)} FROM ${raw(from)}
      WHERE ${raw(only)} AND ${duringPeriod(scope, when)} GROUP BY 1) ${raw(`"${key}By"`)} USING (id)`;
  const events = (key: Count, kind: string): Sql =>
    counted(key, `"LoanEvent"`, `"enteredById"`, `"createdAt"`, `kind = '${kind}'`);
  return unsafeRead(
    scope,
    sql`SELECT id, trim("firstName" || ' ' || "lastName") AS name, role, "lastSignInAt",
        ${raw(KEYS.map((key) => `coalesce("${key}", 0) AS "${key}"`).join(", "))}
      FROM "User" ${counted("membersAdded", `"Member"`, `"createdById"`)} ${counted("loansCreated", `"Loan"`, `"createdById"`)}
      ${counted("loansApproved", `"Loan"`, `"approvedById"`, `"approvedAt"`)} ${events("loansDisbursed", "DISBURSEMENT")}
      ${events("repaymentsEntered", "REPAYMENT")} ${counted("actions", `"AuditEntry"`, `"actorId"`)}
      WHERE ${scope.staff("id")} AND ("deletedAt" IS NULL OR coalesce(${raw(KEYS.map((key) => `"${key}"`).join(", "))}) > 0)
      ORDER BY name`,
  );
}

export async function activity(scope: Scope): Promise<Findings> {
  const people = await inPageOrder(scope, () => readPeople(scope));
  const sums = KEYS.map((key) => [key, people.reduce((sum, person) => sum + person[key], 0)]);
  const total = {
    ...Object.fromEntries(sums),
    id: "total",
    name: "Total",
    role: null,
    lastSignInAt: null,
  } as Person;
  const count = (key: Count, header = COUNTS[key]): Field<Person> => field<Person>(key, header, "count");
  const log = ({ id }: Person): string =>
    withQuery("/audit-log", { actorId: id, from: scope.from, to: scope.to });
  return {
    figures: [
      count("membersAdded", "Members added"),
      count("loansCreated", "Loans created"),
      count("loansApproved", "Loans approved"),
      count("repaymentsEntered", "Repayments entered"),
    ].map((source) => figure(source, total)),
    charts: [],
    tables: [
      table(
        {
          key: "staff",
          title: "Staff",
          note: "What each person entered in the period. Actions are their rows in the audit log.",
          about: "staff",
          fields: [
            field("name", "Name", "text", log),
            { ...field("role", "Role"), value: ({ role }) => role && ROLE_NAMES[role] },
            ...KEYS.map((key) => count(key)),
            field("lastSignInAt", "Last sign-in", "moment"),
          ],
        },
        people,
        total,
      ),
    ],
  };
}
