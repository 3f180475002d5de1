import { addDays, startOfMonth } from "@/lib/lending/days";
import { sql } from "@/lib/platform/db";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { ROLE_IS } from "@/lib/policy/scope";

export const tillDiffers: Safeguard = {
  key: "tillDiffers",
  title: "Till did not agree",
  watches: "A till's count differs from the books, or such a count is reversed.",
  why: "Cash is missing, or came in with no record.",
};

export const ownTillCounted: Safeguard = {
  key: "ownTillCounted",
  title: "Own till counted",
  watches: "A till is counted by its custodian.",
  why: "Whoever keeps the cash can write down whatever the books expect.",
  stop: { rule: "Another admin counts it.", wayForward: "Ask another admin to count it." },
};

const DAYS_FOR_A_COUNT = 45;
/** A till that was emptied and retired can no longer be counted, so its case must end some time. */
const DAYS_REMEMBERED = 180;

export const tillUncounted: Safeguard = {
  key: "tillUncounted",
  title: "Tills that nobody else has counted",
  watches: `An admin put cash into a till over ${DAYS_FOR_A_COUNT} days ago, and nobody but them has counted it since.`,
  why: "An admin can take cash, write it down as moved to a made-up till, and count that as right. Only another person's count finds that.",
  // The id changes each month, so that a case which was looked into comes back if it lasts.
  standing: ({ company, today }) => sql`
    SELECT md5(concat(a.id, u.id, ${startOfMonth(today)}::text))::uuid AS id, u.id AS "staffId", a.name AS label, '/books/tills' AS href,
      'They put this much into the till, and nobody else has counted it since.' AS what, put.kobo AS "amountKobo",
      NULL AS "loanId", NULL AS "memberId", (put.first + ${DAYS_FOR_A_COUNT + 1}::int)::timestamp AT TIME ZONE ${company.timeZone} AS "createdAt"
    FROM "LedgerAccount" a, "User" u, LATERAL (
      SELECT sum("amountKobo") AS kobo, min("on") AS first FROM "CashMovement"
      WHERE status = 'POSTED' AND debit = a.id AND coalesce("confirmedById", "createdById") = u.id
        AND "on" < ${addDays(today, -DAYS_FOR_A_COUNT)}::date AND "on" >= greatest(${addDays(today, -DAYS_REMEMBERED)}::date,
          (SELECT "on" FROM "TillCount" WHERE "accountId" = a.id AND status = 'POSTED' AND "createdById" <> u.id ORDER BY sequence DESC LIMIT 1))) put
    WHERE a.kind = 'TILL' AND ${ROLE_IS.admin("u.role")} AND put.kobo > 0`,
};

export const booksRewritten: Safeguard = {
  key: "booksRewritten",
  title: "Books changed by hand",
  watches:
    "An expense is reversed. A manual entry lowers an expense, or adds income that brings no money, or its reversal takes money out of a till or a bank account.",
  why: "Each can make a loss disappear from the books.",
};
