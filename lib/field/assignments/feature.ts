import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listAssignments } from "./history";

export { assignLoan, moveMember, reassignUnion } from "./commands";
export { listAssignments } from "./history";
export { previewAssignment, reassign } from "./reassign";

export default {
  navigation: { section: "Staff", label: "Assignments", href: "/assignments", order: 60 },
  exports: exportOf(listAssignments, {
    title: "Assignments",
    columns: [
      ["When", "createdAt", "moment"],
      ["Kind", "kind", "constant"],
      ["What moved", "subjectLabel"],
      ["From officer", ({ fromOfficerName }) => fromOfficerName ?? "Another team"],
      ["To officer", "toOfficerName"],
      ["From union", "fromUnionName"],
      ["To union", "toUnionName"],
      ["Reason", "reason"],
      ["By", "actorName"],
    ],
  }),
} satisfies Feature;
