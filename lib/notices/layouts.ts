import type { Layouts } from "@/lib/exports/layout";

export const NOTICE_LAYOUTS: Layouts = {
  listNotices: {
    title: "Notices",
    columns: [
      ["When", "createdAt", "moment"],
      ["Notice", "title"],
      ["Read", "isRead"],
    ],
  },
};
