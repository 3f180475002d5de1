import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listUnions } from "./queries";

export { createUnion, deleteUnion } from "./commands";
export { getUnion, listUnions } from "./queries";

export default {
  navigation: { section: "Members", label: "Unions", href: "/unions", order: 20 },
  exports: exportOf(listUnions, {
    title: "Unions",
    columns: [
      ["Union", "name"],
      ["Location", "location"],
      ["Meeting day", "meetingDay", "constant"],
      ["Officer", "officerName"],
      ["Members", "memberCount", "count"],
    ],
  }),
} satisfies Feature;
