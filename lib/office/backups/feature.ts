import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { oneAtATime } from "@/lib/platform/jobs/runner";
import { listBackups } from "./commands";
import { runScheduledBackup } from "./schedule";
import { KIND_NAMES } from "./wording";

export {
  checkBackup,
  createBackup,
  deleteBackup,
  downloadBackup,
  getBackup,
  listBackups,
  restoreBackup,
} from "./commands";
export { getBackupSchedule, updateBackupSchedule } from "./schedule-settings";
export { uploadBackup } from "./upload";

export default {
  navigation: { section: "Settings", group: "Data", label: "Backups", href: "/settings/backups", order: 600 },
  jobs: oneAtATime({ name: "backup", everyMs: 5 * 60_000, run: () => runScheduledBackup() }),
  audit: {
    nouns: { backupSchedule: "the backup schedule" },
    actions: {
      "backup.created": "Made a backup",
      "backup.expired": "Removed an old scheduled backup",
      "backup.failed": "Failed to make a scheduled backup",
    },
    fields: { nextDueAt: "Next due", keep: "Backups kept", backupMadeAt: "Backup made" },
  },
  exports: exportOf(listBackups, {
    title: "Backups",
    columns: [
      ["Made", "createdAt", "moment"],
      ["Kind", ({ kind }) => KIND_NAMES[kind]],
      ["Bytes", "sizeBytes", "count"],
      ["Encrypted", "isEncrypted"],
      ["File", "fileName"],
    ],
  }),
} satisfies Feature;
