import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listLeave } from "./queries";
import { settleLeaveOf } from "./staff-changes";

export { getLeaveCalendar } from "./calendar";
export { listFreeCovers } from "./cover";
export { approveLeave, changeCover, declineLeave, revokeLeave } from "./decide-leave";
export { getLeave, getLeaveTotals, listLeave } from "./queries";
export { cancelLeave, requestLeave } from "./request-leave";
export { createLeaveType, listLeaveTypes, updateLeaveType } from "./types";

export default {
  navigation: [
    { section: "Staff", group: "Leave", label: "List", href: "/leave", order: 40 },
    { section: "Staff", group: "Leave", label: "Calendar", href: "/leave/calendar", order: 41 },
    { section: "Staff", group: "Leave", label: "Types", href: "/leave/types", order: 42 },
  ],
  waiting: {
    key: "leave",
    title: "Leave to decide",
    order: 80,
    noticesTo: "/leave",
    page: { label: "Decide leave", href: "/approvals?tab=leave" },
  },
  onStaffChange: settleLeaveOf,
  audit: {
    nouns: { leave: "leave" },
    actions: { "leave.coverChanged": "Set the cover for someone's leave" },
  },
  exports: exportOf(listLeave, {
    title: "Leave",
    columns: [
      ["Name", "staffName"],
      ["Role", "role", "constant"],
      ["Kind", "kindName"],
      ["First day", "startsOn", "day"],
      ["Last day", "endsOn", "day"],
      ["Days", "days", "count"],
      ["Note", "note"],
      ["Status", "status", "constant"],
      ["Cover", "coverName"],
      ["Asked", "createdAt", "moment"],
      ["Asked by", "requestedByName"],
      ["Decided", "decidedAt", "moment"],
      ["Decided by", "decidedByName"],
      ["Decision note", "decisionNote"],
    ],
  }),
} satisfies Feature;
