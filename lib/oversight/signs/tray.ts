import { sql } from "@/lib/platform/db";
import type { QueryTray } from "@/lib/platform/notices/trays";
import { signInScope } from "./rows";

/**
 * Stored signs that the reader had no hand in. Standing signs end by themselves, and finding them means reading every
 * member, so they are left to the list of signs.
 */
export const SIGN_TRAY: QueryTray = {
  key: "signs",
  title: "Signs",
  order: 100,
  page: { label: "All open signs", href: "/reports/signs" },
  isChore: true,
  permission: "sign.lookInto",
  unsafeUnscoped: true,
  rows: ({ actor }) => sql`
    SELECT s.id, s.label || ': ' || s.what AS title, '/reports/signs?signId=' || s.id AS href, s."amountKobo", s."createdAt"
    FROM "Sign" s LEFT JOIN "Loan" l ON l.id = s."loanId" LEFT JOIN "Member" m ON m.id = s."memberId"
    WHERE ${signInScope(actor)}
      AND ${actor.id}::uuid <> ALL (s."involvedIds")
      AND NOT EXISTS (SELECT FROM "SignNote" n WHERE n."signId" = s.id AND n.safeguard = s.safeguard AND NOT n."isOwn")`,
};
