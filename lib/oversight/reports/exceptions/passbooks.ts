import type { Kobo } from "@/lib/lending/money";
import { duringPeriod } from "@/lib/oversight/reports/common/scope";
import { field } from "@/lib/oversight/reports/common/tables";
import { allOf, lookedUp, sql } from "@/lib/platform/db";
import { PASSBOOKS, type PassbookName } from "@/lib/portfolio/passbooks/kinds";
import { MEMBER_COLUMNS } from "@/lib/portfolio/passbooks/view";
import { backDatedIn, check, type Case } from "./check";

interface Entry extends Case {
  memberName: string;
  book: PassbookName;
  what: string;
  on: Date;
  enteredAt: Date;
  amount: Kobo;
  reason: string | null;
}

export const passbookEntries = check<Entry>({
  key: "passbookEntries",
  label: "Passbook entries",
  title: "Passbook entries reversed or back-dated",
  note: "A reversal counts against whoever handled the money.",
  about: "member",
  rows: (scope) => sql`
    SELECT m.id, ${MEMBER_COLUMNS}, e.book, e.sequence, e."on", e."createdAt" AS "enteredAt", e."amountKobo" AS amount, e.reason,
      coalesce(undone."staffId", e."enteredById") AS "staffId",
      coalesce(initcap(undone.kind) || ' reversed', initcap(e.kind) || ' back-dated') AS what
    FROM (SELECT * FROM ${backDatedIn(scope, sql`SELECT * FROM "PassbookEntry" WHERE kind <> 'OPENING' AND kind <> 'REVERSAL'`)} e
      UNION ALL SELECT * FROM "PassbookEntry" WHERE "reversesId" IS NOT NULL AND ${duringPeriod(scope, `"createdAt"`)}
    ) e CROSS JOIN ${lookedUp("Member", `e."memberId"`)} m LEFT JOIN ${lookedUp("PassbookEntry", `e."reversesId"`)} undone ON true
    WHERE ${allOf([
      scope.staff(`m."officerId"`),
      scope.filter.unionId && sql`m."unionId" = ${scope.filter.unionId}::uuid`,
    ])}`,
  orderBy: sql`sequence DESC`,
  fields: [
    field(
      "memberName",
      "Member",
      "text",
      ({ id, book }) => `/${PASSBOOKS[book].path}/entries?memberId=${id}`,
    ),
    field("what", "Entry"),
    field("staffName", "Staff"),
    field("on", "Dated", "day"),
    field("enteredAt", "Entered", "moment"),
    field("amount", "Amount", "money"),
    field("reason", "Reason"),
  ],
});
