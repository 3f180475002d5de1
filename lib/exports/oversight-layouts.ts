import { KIND_NAMES } from "@/lib/backups/wording";
import type { Layouts } from "./layout";

export const OVERSIGHT_LAYOUTS: Layouts = {
  listAuditLog: {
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
  },
  listAssignments: {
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
  },
  listBackups: {
    title: "Backups",
    columns: [
      ["Made", "createdAt", "moment"],
      ["Kind", ({ kind }) => KIND_NAMES[kind]],
      ["Bytes", "sizeBytes", "count"],
      ["Encrypted", "isEncrypted"],
      ["File", "fileName"],
    ],
  },
};
