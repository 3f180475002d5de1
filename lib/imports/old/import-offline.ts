import { NO_ORIGIN, writeAudit } from "@/lib/audit/record";
import { unsafeTransaction } from "@/lib/db/transaction";
import { IMPORT_TIMEOUT, refuseClash } from "../runs";
import type { BackupReport } from "../views";
import { importBackup, type BackupOptions } from "./import-backup";
import type { Backup } from "./read-backup";

/** For the command line, where nobody is signed in and the database may have no staff at all. */
export function importOffline(
  backup: Backup,
  options: Omit<BackupOptions, "actorId">,
): Promise<BackupReport> {
  return unsafeTransaction(async (tx) => {
    const { report, audited } = await importBackup(tx, backup, { ...options, actorId: null });
    if (audited) await writeAudit(tx, { ...NO_ORIGIN, actorId: null }, [audited]);
    return report;
  }, IMPORT_TIMEOUT).catch(refuseClash);
}
