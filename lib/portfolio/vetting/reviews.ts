// What an approver should know of a borrower, for one loan or for a page of the queue.
import { addDays } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { unsafeQuery } from "@/lib/platform/db";
import { query, type Context } from "@/lib/platform/operations";
import { countOf } from "@/lib/platform/text/format";
import { isCaseloadInScope } from "@/lib/policy/scope";
import { loanInScope } from "@/lib/portfolio/loans/fragments";
import { twinsOf } from "@/lib/portfolio/members/twins";
import { listReviewsSchema } from "./schemas";

/** A loan of more than this many times the last is a leap. */
const LEAP = 2n;

export interface Review {
  loanId: string;
  flags: { key: string; text: string }[];
  /** Null when savings are off, or the member is outside the reader's scope, as is all that follows. */
  savings: string | null;
  record: { loans: number; completed: number; writtenOff: number; onTimePercent: number | null } | null;
  /** The record in a few words. */
  summary: string | null;
}

interface Row {
  loanId: string;
  officerId: string;
  principalKobo: Kobo;
  lastKobo: Kobo | null;
  savingsKobo: Kobo;
  isVerified: boolean;
  isNew: boolean;
  sharesPhone: boolean;
  hasTwin: boolean;
  setTerms: boolean;
  loans: number;
  completed: number;
  writtenOff: number;
  onTimePercent: number | null;
}

function flagsOf({ format }: Context, row: Row, isInScope: boolean): Review["flags"] {
  const { lastKobo } = row;
  const last = isInScope && lastKobo ? `, ${format.money(lastKobo)}` : "";
  const flags = {
    twin: row.hasTwin && "Likely twin",
    ownTerms: row.setTerms && "You set its terms",
    leap: lastKobo !== null && row.principalKobo > lastKobo * LEAP && `Over twice the last loan${last}`,
    sharedPhone: row.sharesPhone && "Shared phone",
    new: row.isNew && "Registered this week",
    unverified: !row.isVerified && "Not verified",
  };
  return Object.entries(flags).flatMap(([key, text]) => (text ? [{ key, text }] : []));
}

function toReview(context: Context, row: Row): Review {
  const { loanId, loans, completed, writtenOff, onTimePercent } = row;
  const isInScope = isCaseloadInScope(context.actor, row.officerId);
  const flags = flagsOf(context, row, isInScope);
  if (!isInScope) return { loanId, flags, savings: null, record: null, summary: null };
  const parts = [
    loans === 0 ? "First loan" : countOf(loans, "earlier loan"),
    onTimePercent !== null && `${onTimePercent}% paid on time`,
    writtenOff > 0 && `${writtenOff} written off`,
  ];
  return {
    loanId,
    flags,
    savings: context.company.savingsEnabled ? toNaira(row.savingsKobo) : null,
    record: { loans, completed, writtenOff, onTimePercent },
    summary: parts.filter(Boolean).join(", "),
  };
}

export const listLoanReviews = query({
  route: "GET /loan-reviews",
  summary: "For each loan that is named and in scope: the borrower's savings, repayment record and flags",
  permission: "work.review",
  input: listReviewsSchema,
  async run(context, { loanIds }) {
    const { tx, actor, today, company } = context;
    const rows = await unsafeQuery(tx)<Row[]>`
      SELECT l.id AS "loanId", l."principalKobo", m."officerId", m."isVerified", past.*,
        (m."createdAt" AT TIME ZONE ${company.timeZone})::date > ${addDays(today, -7)}::date AS "isNew",
        EXISTS (SELECT FROM "Member" o WHERE o.phone = m.phone AND o.id <> m.id AND o."deletedAt" IS NULL) AS "sharesPhone",
        EXISTS (${twinsOf("m")}) AS "hasTwin",
        EXISTS (SELECT FROM "TermsEditor" WHERE "loanId" = l.id AND "staffId" = ${actor.id}::uuid) AS "setTerms",
        coalesce((SELECT "balanceKobo" FROM "Passbook" WHERE "memberId" = m.id AND book = 'SAVINGS'), 0) AS "savingsKobo",
        (SELECT floor(100 * sum(i."paidOnTimeKobo") / nullif(sum(i."principalKobo" + i."interestKobo"), 0))::int
          FROM "Loan" p JOIN "Instalment" i ON i."loanId" = p.id
          WHERE p."memberId" = m.id AND p.id <> l.id AND (i."dueOn" < ${today}::date OR p.status = 'COMPLETED')) AS "onTimePercent"
      FROM "Loan" l JOIN "Member" m ON m.id = l."memberId", LATERAL (
        SELECT count(*)::int AS loans, count(*) FILTER (WHERE status = 'COMPLETED')::int AS completed,
          count(*) FILTER (WHERE status = 'WRITTEN_OFF')::int AS "writtenOff",
          (array_agg("principalKobo" ORDER BY "disbursedOn" DESC))[1] AS "lastKobo"
        FROM "Loan" WHERE "memberId" = m.id AND id <> l.id AND "disbursedOn" IS NOT NULL) past
      WHERE l.id = ANY (${loanIds}::uuid[]) AND ${loanInScope(actor)}`;
    return { items: rows.map((row) => toReview(context, row)) };
  },
});
