import type { Day } from "@/lib/lending/days";
import { lookedUp, unsafeQuery, withKeptPlans, type Tx } from "@/lib/platform/db";
import { WHOLE_COMPANY } from "./links";

/**
 * The officers, teams and unions whose lists no longer add up to their figures from a day on. A list shows loans
 * as they stand and whoever holds them today, so it parts from the books when a loan changes hands or an entry is posted late.
 */
export async function restatedSince(tx: Tx, from: Day): Promise<Set<string>> {
  const rows = await withKeptPlans(
    tx,
    () => unsafeQuery(tx)<{ id: string }[]>`
    WITH moves AS (SELECT * FROM "FormerHolder" WHERE until > ${from}::date),
    late AS (
      SELECT DISTINCT "loanId", "staffId" FROM "JournalEntry"
      WHERE "postedOn" <> "on" AND "postedOn" >= ${from}::date AND "loanId" IS NOT NULL
    ), touched (ids) AS (
      SELECT CASE WHEN was.id <> has.id THEN ARRAY[was.id, has.id] END
        || CASE WHEN m."unionId" <> l."unionId" THEN ARRAY[m."unionId", l."unionId"] END
        || CASE WHEN was."supervisorId" IS DISTINCT FROM has."supervisorId"
          THEN ARRAY[was."supervisorId", has."supervisorId", l."unionId"] END
      FROM moves m CROSS JOIN ${lookedUp("Loan", `m."subjectId"`)} l
      JOIN "User" was ON was.id = m."holderId" JOIN "User" has ON has.id = l."assignedOfficerId"
      UNION ALL
      SELECT ARRAY[u.id, m."holderId", u."supervisorId"] || ARRAY(SELECT id FROM "Union" WHERE "creditOfficerId" = u.id)
      FROM moves m JOIN "User" u ON u.id = m."subjectId"
      UNION ALL
      SELECT ARRAY[l."unionId", u.id, u."supervisorId"]
      FROM late CROSS JOIN ${lookedUp("Loan", `late."loanId"`)} l JOIN "User" u ON u.id IN (l."assignedOfficerId", late."staffId"))
    SELECT id::text FROM touched, unnest(ids) AS id UNION SELECT ${WHOLE_COMPANY} WHERE EXISTS (SELECT FROM late)`,
  );
  return new Set(rows.map(({ id }) => id));
}
