// A statement is a file that an admin brings, so one admin could write their own. These show where that would pay.
import { addDays, startOfMonth, type Day } from "@/lib/lending/days";
import { raw, sql, staffName, type Sql } from "@/lib/platform/db";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { FAR_DAYS } from "./terms";

/** For a receipt `e` matched to the line `l` of the statement `s`: whoever entered it also supplied the evidence. */
export const IS_OWN_WORD: Sql = sql`(e."needsConfirming" AND e."amountKobo" > 0
  AND (e."enteredById" = s."importedById" OR (e."enteredById" = l."matchedById" AND l."matchedHow" <> 'REFERENCE')))`;

/** The matched, unconfirmed receipts of whoever has imported a statement or matched a line. The cast and OFFSET 0 leave one index that finds those few. */
const HANDLERS_RECEIPTS = sql`(SELECT * FROM "BankEntry" WHERE "lineId"::text <> '' AND "needsConfirming" AND "confirmedAt" IS NULL
  AND "enteredById" = ANY (ARRAY(SELECT id FROM "User" u WHERE id IN (SELECT "importedById" FROM "BankStatement")
    OR (SELECT true FROM "BankLine" WHERE "matchedById" = u.id AND "matchedHow" <> 'REFERENCE' LIMIT 1))) OFFSET 0)`;

function aboutStatement(staffColumn: string, momentColumn: string): Sql {
  return sql`${raw(staffColumn)} AS "staffId", 'Bank statement to ' || to_char(s."lastOn", 'FMDD Mon YYYY') AS label,
    '/books/bank/statements?accountId=' || s."accountId" AS href, NULL::uuid AS "loanId", NULL::uuid AS "memberId",
    ${raw(momentColumn)} AS "createdAt"`;
}

export const ownStatement: Safeguard = {
  key: "ownStatement",
  title: "Confirmed on one's own evidence",
  watches: "An admin's receipts are matched by that admin, or to a statement that they imported.",
  why: "A made-up statement would confirm made-up money. Compare the kept file with a copy from the bank.",
  stop: {
    rule: "The money stays unconfirmed until another admin confirms it, if the company has one.",
    wayForward: "Ask another admin to confirm it.",
  },
  // The id follows the total, so that having been looked into does not cover what is added later.
  standing: () => sql`
    SELECT md5(concat(s.id, e."enteredById", sum(e."amountKobo")))::uuid AS id,
      ${staffName(`e."enteredById"`)} || ' entered ' || count(*) || ' of the receipts on this statement, and also imported or matched them.' AS what,
      sum(e."amountKobo")::bigint AS "amountKobo", ${aboutStatement(`e."enteredById"`, `max(l."matchedAt")`)}
    FROM ${HANDLERS_RECEIPTS} e JOIN "BankLine" l ON l.id = e."lineId" JOIN "BankStatement" s ON s.id = l."statementId"
    WHERE ${IS_OWN_WORD} GROUP BY s.id, e."enteredById"`,
};

export const statementsDisagree: Safeguard = {
  key: "statementsDisagree",
  title: "Statements that disagree",
  watches: "A statement adds or leaves out a line on a day that an earlier one covered in full.",
  why: "One of the two was altered, or belongs to another account.",
  standing: () => sql`
    SELECT s.id, s.disagreement AS what, NULL::bigint AS "amountKobo", ${aboutStatement(`s."importedById"`, `s."createdAt"`)}
    FROM "BankStatement" s WHERE s.disagreement IS NOT NULL AND s."removedAt" IS NULL`,
};

export const statementRemoved: Safeguard = {
  key: "statementRemoved",
  title: "Statement removed",
  watches: "An admin removes a statement. Its file is kept.",
  why: "Its lines leave the reconciliation, along with any that the books could not explain.",
};

export const confirmedThoughMissing: Safeguard = {
  key: "confirmedThoughMissing",
  title: "Confirmed against the statement",
  watches: "An admin confirms money by hand, though a statement has passed its date and does not show it.",
  why: "Confirmed money can be paid out, and the bank says that this never came.",
};

export const looseMatch: Safeguard = {
  key: "looseMatch",
  title: "Loose matches",
  watches: `A line is matched by hand to an entry more than ${FAR_DAYS} days away or to entries that cancel each other, or is cancelled against another line.`,
  why: "Money that never came can be covered with somebody else's later transfer.",
};

export const largeCharge: Safeguard = {
  key: "largeCharge",
  title: "Large bank charge",
  watches: "The difference in a match is more than a bank usually keeps: ₦110 and 1.5% of the line.",
  why: "Cash that was kept back from a banking would look like this.",
  stop: {
    rule: "It is recorded as an expense of its own, under the limit on paying out alone.",
    wayForward: "Record it as an expense first, and then include that in the match.",
    field: "charge",
  },
};

export const manyCharges: Safeguard = {
  key: "manyCharges",
  title: "Bank charges that add up",
  watches:
    "The bank charges that one person records in a month pass the company's limit, and again at each further multiple.",
  why: "A made-up statement could pass off a loss as many small charges. Compare the kept file with a copy from the bank.",
};

const DAYS_FOR_A_STATEMENT = 45;

const IS_WAITING = sql`e."lineId" IS NULL AND e."needsConfirming" AND e."amountKobo" > 0 AND e."confirmedAt" IS NULL`;

/** The last day that any statement covers, of the accounts that meet a condition. */
const lastStatedDay = (accounts: Sql): Sql =>
  sql`(SELECT max("lastOn") FROM "BankStatement" WHERE "removedAt" IS NULL AND ${accounts})`;

/** Members' transfers count only in a company that checks some account against the bank. */
function uncovered(before: Day): Sql {
  return sql`(SELECT e.*, e."memberId" IS NOT NULL AS "isMembers" FROM "LedgerAccount" a, LATERAL (
      SELECT coalesce(${lastStatedDay(sql`"accountId" = a.id`)}, '-infinity') AS day OFFSET 0) stated, LATERAL (
      SELECT * FROM "BankEntry" e WHERE e."memberId" IS NULL AND e.kind IN ('BANKING', 'ACCOUNT_TRANSFER')
        AND e."accountId" = a.id AND ${IS_WAITING} AND e."on" >= stated.day AND e."on" < ${before}::date
      UNION ALL SELECT * FROM "BankEntry" e WHERE ${lastStatedDay(sql`"accountId" <> a.id`)} > stated.day AND e."memberId" IS NOT NULL
        AND e."accountId" = a.id AND ${IS_WAITING} AND e."on" >= stated.day AND e."on" < ${before}::date OFFSET 0) e
    WHERE a.kind = 'BANK')`;
}

export const noStatement: Safeguard = {
  key: "noStatement",
  title: "Bankings that no statement covers",
  watches: `Money was banked, or moved to another bank account, over ${DAYS_FOR_A_STATEMENT} days ago, and no statement of that account has been imported since. So too for members' transfers, if another account has later statements.`,
  why: "A made-up slip, or a made-up account, is found only against the bank's own word.",
  // The id changes each month, so that a case which was looked into comes back if it lasts.
  standing: ({ today }) => sql`
    SELECT md5(concat(e."accountId", e."enteredById", ${startOfMonth(today)}::text, CASE WHEN e."isMembers" THEN 'members' END))::uuid AS id,
      e."enteredById" AS "staffId", sum(e."amountKobo") AS "amountKobo", NULL AS "loanId", NULL AS "memberId", max(e."on") + time '12:00' AS "createdAt",
      'No statement has been imported that could show this money in the bank.' AS what,
      CASE WHEN e."isMembers" THEN 'Repayments' ELSE 'Cash movements' END AS label,
      CASE WHEN e."isMembers" THEN '/repayments?receivedById=' || e."enteredById" ELSE '/cash/movements' END AS href
    FROM ${uncovered(addDays(today, -DAYS_FOR_A_STATEMENT))} e GROUP BY e."accountId", e."enteredById", e."isMembers"`,
};
