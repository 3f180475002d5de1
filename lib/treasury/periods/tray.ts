import { sql } from "@/lib/platform/db";
import type { QueryTray } from "@/lib/platform/notices/trays";
import { monthsToClose } from "./queries";

export const MONTH_TRAY: QueryTray = {
  key: "months",
  title: "Months to close",
  order: 110,
  page: { label: "Close a month", href: "/books/close" },
  isChore: true,
  permission: "books.manage",
  rows: ({ today }) => sql`
    SELECT to_char(month, 'YYYY-MM') AS id, 'Close ' || to_char(month, 'FMMonth YYYY') AS title, '/books/close' AS href,
      NULL AS "amountKobo", month + interval '1 month' AS "createdAt"
    FROM ${monthsToClose(today)}`,
};
