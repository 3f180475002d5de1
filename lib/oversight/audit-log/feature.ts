import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listAuditLog } from "./queries";

export { listAuditActions, listAuditLog } from "./queries";

export default {
  navigation: { section: "Reports", label: "Audit log", href: "/audit-log", order: 40 },
  exports: exportOf(listAuditLog, {
    title: "Audit log",
    columns: [
      ["When", "createdAt", "moment"],
      ["Who", "actorName"],
      ["Viewing as", "masqueradeAsName"],
      ["What", "what"],
      ["Record", ({ isWithheld, recordLabel }) => (isWithheld ? "No longer in your team" : recordLabel)],
      ["Details", "summary"],
      ["Reason", "reason"],
      ["Address", "ip"],
      ["Device", "device"],
      ["Action code", "action"],
    ],
  }),
} satisfies Feature;
