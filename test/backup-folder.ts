import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll } from "vitest";

const root = fs.mkdtempSync(path.join(os.tmpdir(), "potters-backups-"));
afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

/** Points the app at a new, empty folder of backups, which goes when the test file ends. */
export function newBackupFolder() {
  return (process.env.POTTERS_BACKUP_DIR = fs.mkdtempSync(path.join(root, "folder-")));
}
