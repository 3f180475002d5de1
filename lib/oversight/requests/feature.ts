import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listRequests } from "./queries";

export { approveRequest, approveRequests, declineRequest, withdrawRequest } from "./decide-request";
export { makeRequest } from "./make-request";
export { getRequest, getRequestTotals, listRequests } from "./queries";

export default {
  navigation: { section: "Inbox", label: "Requests", href: "/requests", order: 30 },
  // A request leads to whatever it is about, so this takes the notices that no other tray does.
  waiting: {
    key: "requests",
    title: "Requests to decide",
    order: 40,
    noticesTo: "/",
    page: { label: "Decide several", href: "/approvals?tab=requests" },
  },
  audit: { actions: { "request.withdrawn": "Withdrew a request" } },
  exports: exportOf(listRequests, {
    title: "Requests",
    columns: [
      ["Asked", "createdAt", "moment"],
      ["Asked by", "requestedByName"],
      ["Kind", "kindName"],
      ["Member", "memberName"],
      ["Loan", "loanNumber"],
      ["Request", "description"],
      ["Amount", "amount", "money"],
      ["Reason", "reason"],
      ["Status", "status", "constant"],
      ["Decided", "decidedAt", "moment"],
      ["Decided by", "decidedByName"],
      ["Decision note", "decisionNote"],
    ],
  }),
} satisfies Feature;
