import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listNotices } from "./notices";

export { countInbox, getInbox } from "./inbox";
export { countNotices, listNotices, listWaitingNotices, markNoticesRead } from "./notices";

export default {
  navigation: { section: "Inbox", label: "Inbox", href: "/inbox", order: 10 },
  exports: exportOf(listNotices, {
    title: "Notices",
    columns: [
      ["When", "createdAt", "moment"],
      ["Notice", "title"],
      ["Read", "isRead"],
    ],
  }),
} satisfies Feature;
