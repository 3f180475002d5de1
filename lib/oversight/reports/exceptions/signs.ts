// Warning signs of cash kept back, and of members who may not exist.
import { REPEATED_PHONES } from "@/lib/field/messages/members-unheard";
import type { Kobo } from "@/lib/lending/money";
import { inPeriod } from "@/lib/oversight/reports/common/scope";
import { field } from "@/lib/oversight/reports/common/tables";
import { membersIn } from "@/lib/oversight/reports/measures/people";
import { BORROWER, LOAN_NUMBER, type LoanLine } from "@/lib/oversight/reports/team/loan-by-loan";
import { sql } from "@/lib/platform/db";
import { staffCondition } from "@/lib/policy/scope";
import { BEFORE_WRITE_OFF, FELL_DUE } from "@/lib/portfolio/loans/fragments";
import { cashInHandSql } from "@/lib/treasury/cash/in-hand";
import { check, type Case } from "./check";

const MOST_DAYS_HELD = 2;

export const cashHeld = check<Case & { inHandKobo: Kobo; oldestOn: Date; days: number }>({
  key: "cashHeld",
  label: "Cash held",
  title: "Cash held for more than two days",
  note: "As it stands today, whatever the period, union or loan type.",
  about: "staff",
  rows: ({ actor, today, staff }) => sql`
    SELECT "staffId" AS id, held.*, ${today}::date - "oldestOn" AS days FROM (${cashInHandSql(actor)}) held
    WHERE "inHandKobo" > 0 AND ${today}::date - "oldestOn" > ${MOST_DAYS_HELD} AND ${staff(`"staffId"`)}`,
  orderBy: sql`days DESC, id`,
  fields: [
    field("staffName", "Held by", "text", ({ id }) => `/cash/staff/${id}`),
    field("oldestOn", "Since", "day"),
    field("days", "Days", "count"),
    { ...field("inHandKobo", "In hand", "money"), key: "amount" },
  ],
});

interface Sharer extends Case {
  name: string;
  code: string;
  phone: string;
  unionName: string;
  sharers: number;
  elsewhere: number;
}

export const sharedPhones = check<Sharer>({
  key: "sharedPhones",
  label: "Shared phones",
  title: "Members who share a phone",
  note: "As it stands today. Members of other teams are counted, and never named.",
  about: "member",
  rows: (scope) => sql`
    SELECT m.id, m."firstName" || ' ' || m."lastName" AS name, m.code, m.phone, m."officerId" AS "staffId",
      u.name AS "unionName", shared.sharers, shared.elsewhere
    FROM "Member" m JOIN "Union" u ON u.id = m."unionId" JOIN (
      SELECT phone, count(*)::int AS sharers,
        count(*) FILTER (WHERE NOT (${staffCondition(scope.actor, `"officerId"`)}))::int AS elsewhere
      FROM "Member" WHERE "deletedAt" IS NULL AND phone = ANY (${REPEATED_PHONES}) GROUP BY phone HAVING count(*) > 1
    ) shared USING (phone) WHERE ${membersIn(scope)}`,
  orderBy: sql`sharers DESC, phone, code`,
  fields: [
    field("name", "Member", "text", ({ id }) => `/members/${id}`),
    field("phone", "Phone", "phone"),
    field("unionName", "Union"),
    field("staffName", "Officer"),
    field("sharers", "Members on it", "count"),
    field("elsewhere", "In other teams", "count"),
  ],
});

export const missedFirst = check<Case & LoanLine & { dueOn: Date; short: Kobo; principal: Kobo; paid: Kobo }>(
  {
    key: "missedFirst",
    label: "First due missed",
    title: "New loans that missed their first instalment",
    note: "The first instalment fell due in the period, and was not paid in full by that day.",
    about: "loan",
    rows: (scope) => sql`
    SELECT l.id, l."loanNumber", l."borrowerName", l."assignedOfficerId" AS "staffId", i."dueOn",
      ${FELL_DUE} - i."paidOnTimeKobo" AS short, l."principalKobo" AS principal, l."paidKobo" AS paid
    FROM "Instalment" i JOIN "Loan" l ON l.id = i."loanId"
    WHERE i.number = 1 AND ${inPeriod(scope, `i."dueOn"`)} AND i."dueOn" < ${scope.today}::date
      AND ${FELL_DUE} > i."paidOnTimeKobo" AND ${BEFORE_WRITE_OFF} AND ${scope.loans}`,
    orderBy: sql`paid, "dueOn", "loanNumber"`,
    fields: [
      BORROWER,
      LOAN_NUMBER,
      field("staffName", "Officer"),
      field("dueOn", "First due", "day"),
      field("short", "Short by", "money"),
      field("principal", "Lent", "money"),
      field("paid", "Paid so far", "money"),
    ],
  },
);
