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
