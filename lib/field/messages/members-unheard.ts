import { startOfMonth } from "@/lib/lending/days";
import { sql, staffName } from "@/lib/platform/db";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { IS_RUNNING } from "@/lib/portfolio/loans/fragments";

/** Some members everywhere have no phone, so a sign needs both of these. */
const AT_LEAST = 3;
const AT_LEAST_PERCENT = 25;

/** The last two messages that were handed over, or refused, both failed. */
const NEVER_GETS_THEM = sql`m.id IN (SELECT "memberId" FROM "Sms" WHERE status = 'FAILED') AND (
  SELECT count(*) FILTER (WHERE status = 'FAILED') = 2 FROM (
    SELECT status FROM "Sms" WHERE "memberId" = m.id AND status IN ('SENT', 'DELIVERED', 'FAILED') ORDER BY "createdAt" DESC LIMIT 2) latest)`;

/** An array that has every phone that members share, and some that they no longer do. */
export const REPEATED_PHONES = sql`ARRAY(SELECT phone FROM "GivenPhone" WHERE "isRepeated")`;

const IS_PRESENT = sql`"deletedAt" IS NULL AND "closedOn" IS NULL`;

/** Each member `m` who may not hear, with the first reason for it. Indexes find them, so that the others are never read. */
const MEMBERS = sql`
  WITH shared AS (
    SELECT phone FROM "Member" WHERE phone = ANY (${REPEATED_PHONES}) AND ${IS_PRESENT} GROUP BY 1 HAVING count(*) > 1
    UNION SELECT phone FROM "User" WHERE phone IS NOT NULL)
  SELECT m.id, m."officerId", CASE
    WHEN m.phone IS NULL THEN 'noPhone'
    WHEN m.phone IN (SELECT phone FROM shared) THEN 'shared'
    WHEN ${NEVER_GETS_THEM} THEN 'failing'
    WHEN NOT m."wantsReminders" THEN 'optedOut' END AS cause
  FROM "Member" m WHERE ${IS_PRESENT} AND (phone IS NULL OR NOT "wantsReminders" OR phone = ANY (ARRAY(SELECT phone FROM shared))
    OR id = ANY (ARRAY(SELECT DISTINCT "memberId" FROM "Sms" WHERE status = 'FAILED')))`;

export const membersUnheard: Safeguard = {
  key: "membersUnheard",
  title: "Members who do not hear",
  watches: `While SMS is on, an officer has ${AT_LEAST_PERCENT}% or more of their members, and at least ${AT_LEAST}, with no phone, a phone shared with a member or staff, failing messages or no reminders.`,
  why: "The member is the only witness to cash that an officer takes and never records.",
  // The id changes each month, so that a case which was looked into comes back if it lasts.
  standing: ({ company, today }) => sql`
    WITH members AS (${MEMBERS} AND ${company.sendsSms}::boolean), officers AS (
      SELECT "officerId", count(cause) AS unheard, array_agg(id) FILTER (WHERE cause IS NOT NULL) AS ids,
        concat_ws(', ',
          nullif(count(*) FILTER (WHERE cause = 'noPhone'), 0) || ' with no phone',
          nullif(count(*) FILTER (WHERE cause = 'shared'), 0) || ' with a shared phone',
          nullif(count(*) FILTER (WHERE cause = 'failing'), 0) || ' whose messages fail',
          nullif(count(*) FILTER (WHERE cause = 'optedOut'), 0) || ' opted out of reminders') AS causes
      FROM members GROUP BY 1)
    SELECT md5("officerId" || ${startOfMonth(today)}::text)::uuid AS id, "officerId" AS "staffId",
      format('%s of %s members miss text messages: %s.', unheard, total, causes) AS what,
      (SELECT sum(l."outstandingKobo") FROM "Loan" l WHERE l."memberId" = ANY (ids) AND ${IS_RUNNING})::bigint AS "amountKobo",
      'Members of ' || ${staffName(`"officerId"`)} AS label, '/members?officerId=' || "officerId" AS href,
      NULL::uuid AS "loanId", NULL::uuid AS "memberId",
      (SELECT max("createdAt") FROM "Member" WHERE id = ANY (ids)) AS "createdAt"
    FROM officers, LATERAL (
      -- Counting stops where the share could no longer be reached.
      SELECT count(*) AS total FROM (SELECT FROM "Member" m WHERE m."officerId" = officers."officerId" AND ${IS_PRESENT}
        LIMIT unheard * 100 / ${AT_LEAST_PERCENT}::int + 1) counted) everyone
    WHERE unheard >= ${AT_LEAST}::int AND unheard * 100 >= total * ${AT_LEAST_PERCENT}::int`,
};
