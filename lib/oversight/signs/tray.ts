import { sql } from "@/lib/platform/db";
import type { QueryTray } from "@/lib/platform/notices/trays";
import { signInScope, signsFrom } from "./rows";

/** Open signs that the reader had no hand in. */
export const SIGN_TRAY: QueryTray = {
  key: "signs",
  title: "Signs",
  order: 100,
  page: { label: "All open signs", href: "/reports/signs" },
  isChore: true,
  permission: "sign.lookInto",
  unsafeUnscoped: true,
  rows: async (context) => sql`
    SELECT s.id, s.label || ': ' || s.what AS title, '/reports/signs?signId=' || s.id AS href, s."amountKobo", s."createdAt"
    FROM ${await signsFrom(context)}
    WHERE ${signInScope(context.actor)} AND ${context.actor.id}::uuid <> ALL (s."involvedIds") AND n."isOwn" IS NOT FALSE`,
};
