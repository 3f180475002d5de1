import fs from "node:fs";
import path from "node:path";
import { inject } from "vitest";

/** Points the app at a new, empty folder of backups, which goes when the run ends. */
export function newBackupFolder() {
  return (process.env.POTTERS_BACKUP_DIR = fs.mkdtempSync(path.join(inject("scratch"), "backups-")));
}
