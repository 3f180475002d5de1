import type pg from "pg";
import type { Author } from "@/lib/platform/operations/audit";
import { conflict } from "@/lib/platform/operations/errors";
import { evidenceRemoved } from "@/lib/platform/safeguards/loosened";
import { silenceRestoredSms } from "@/lib/platform/sms/queue/after-restore";
import { listTables } from "./catalogue";
import { exclusively, LOCK_TIMED_OUT, sqlState } from "./connection";
import { dump } from "./dump";
import { unusable } from "./errors";
import type { Inspected } from "./inspect";
import { load } from "./load";
import { MIGRATION_LOCK } from "./migrations";
import { unsealPassphrase } from "./passphrase";
import { backupRecord, removeBackup, storeBackup, type BackupView } from "./store";

export interface Restorer extends Author {
  /** Kept in the audit row, because the backup may be older than their account. */
  name: string;
  sessionId: string | null;
}

const DEADLOCK = "40P01";
const LOCK_ATTEMPTS = 5;

/** Waits for work in hand to finish, and holds new work back. Every request starts at Session, so that goes first. */
async function beginAlone(client: pg.Client): Promise<void> {
  const tables = (await listTables(client)).map(({ name }) => name);
  for (let attempt = 1; ; attempt += 1) {
    try {
      await client.query(
        `BEGIN; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK}); LOCK "Session", "User", ${tables.join()}`,
      );
      return;
    } catch (error) {
      if (![DEADLOCK, LOCK_TIMED_OUT].includes(sqlState(error))) throw error;
      if (sqlState(error) === LOCK_TIMED_OUT || attempt === LOCK_ATTEMPTS)
        throw conflict(
          "BUSY",
          "Long work, such as an import, is using the database. Nothing was changed; try again.",
        );
      await client.query("ROLLBACK");
    }
  }
}

async function saveThePresent(client: pg.Client): Promise<BackupView> {
  const { rows } = await client.query<{ sealed: string | null }>(
    `SELECT "sealedPassphrase" AS sealed FROM "BackupSchedule"`,
  );
  return storeBackup("SAFETY", (file) => dump(client, file, unsealPassphrase(rows[0]?.sealed)));
}

/** A session or link that has ended must not come back to life, and whoever is restoring stays signed in. */
async function keepingAccessEnded(
  client: pg.Client,
  { sessionId }: Restorer,
  replace: () => Promise<void>,
): Promise<void> {
  const { rows } = await client.query<{ sessions: string[]; links: string[]; own: object | null }>(
    `SELECT ARRAY(SELECT "tokenHash" FROM "Session" WHERE "revokedAt" IS NULL AND "expiresAt" > now()) AS sessions,
      ARRAY(SELECT "tokenHash" FROM "OneTimeLink") AS links, (SELECT to_jsonb(s) FROM "Session" s WHERE id = $1) AS own`,
    [sessionId],
  );
  const [present] = rows;
  await replace();
  await client.query(
    `UPDATE "Session" SET "revokedAt" = now()
     WHERE "revokedAt" IS NULL AND "expiresAt" > now() AND "tokenHash" <> ALL ($1)`,
    [present?.sessions],
  );
  await client.query(`DELETE FROM "OneTimeLink" WHERE "tokenHash" <> ALL ($1)`, [present?.links]);
  // The backup's copy of their session would look as if it had been idle ever since.
  await client.query(`DELETE FROM "Session" WHERE id = $1`, [sessionId]);
  await client.query(
    `INSERT INTO "Session" SELECT s.* FROM jsonb_populate_record(NULL::"Session", $1) s
     WHERE s."userId" IN (SELECT id FROM "User")`,
    [present?.own],
  );
}

/** An admin who closed the app for the restore reopens it once they have checked the result. */
async function keepingMaintenanceOn(client: pg.Client, replace: () => Promise<void>): Promise<void> {
  const { rows } = await client.query<{ message: string | null }>(
    `SELECT "maintenanceMessage" AS message FROM "Company" WHERE maintenance`,
  );
  await replace();
  for (const { message } of rows)
    await client.query(`UPDATE "Company" SET maintenance = true, "maintenanceMessage" = $1`, [message]);
}

/** A restore is no quiet way to turn safeguards off, or to forget what they showed. */
async function keepingSafeguards(
  client: pg.Client,
  by: Restorer,
  replace: () => Promise<void>,
): Promise<void> {
  const { rows } = await client.query<{ limit: number }>(
    `SELECT "payoutLimitKobo" AS limit FROM "Company" WHERE "safeguardsEnabled"`,
  );
  await replace();
  for (const { limit } of rows)
    await client.query(
      `UPDATE "Company" SET "safeguardsEnabled" = true, "payoutLimitKobo" = least("payoutLimitKobo", $1)`,
      [limit],
    );
  if (!by.actorId) return;
  await client.query(
    `INSERT INTO "Sign" (safeguard, "staffId", "involvedIds", what, label, href, "createdAt")
     VALUES ($1, $2, ARRAY[$2::uuid], $3, 'Backups', '/settings/backups', now())`,
    [
      evidenceRemoved.key,
      by.actorId,
      `${by.name} restores a backup. All that came after it is only in the safety copy.`,
    ],
  );
}

/** Classes 22 and 23 are bad values and broken constraints, 54 is something too large, and P is a rule of our own. */
function explainRows(error: unknown): unknown {
  if (!/^(22|23|54|P)/.test(sqlState(error))) return error;
  return unusable(
    `The database refused this backup's rows, so nothing was changed: ${(error as Error).message.slice(0, 200)}`,
  );
}

/**
 * Replaces everything with the backup, in one transaction, and returns the safety copy of what it replaced.
 * That copy is taken under the same locks, so no payment can fall between the two.
 */
export function restore(
  backup: Inspected,
  record: { id?: string; label: string },
  by: Restorer,
): Promise<BackupView> {
  return exclusively(async (client) => {
    await beginAlone(client);
    const safetyCopy = await saveThePresent(client);
    const after = {
      backupMadeAt: backup.header.createdAt,
      restoredBy: by.name,
      safetyCopy: backupRecord(safetyCopy).label,
    };
    try {
      await keepingAccessEnded(client, by, () =>
        keepingMaintenanceOn(client, () => keepingSafeguards(client, by, () => load(client, backup))),
      );
      await silenceRestoredSms(client);
      // A number that was spare at the backup may be on a receipt by now.
      await client.query(`DELETE FROM "SpareReceipt"`);
      await client.query(
        `INSERT INTO "AuditEntry" (action, "actorId", ip, "userAgent", "recordId", "recordLabel", after)
         VALUES ('backup.restored', $1, $2, $3, $4, $5, $6)`,
        [by.actorId, by.ip, by.userAgent, record.id, record.label, after],
      );
    } catch (error) {
      // Nothing was replaced, and the disk may be short of room.
      await removeBackup(safetyCopy);
      throw explainRows(error);
    }
    await client.query("COMMIT");
    return safetyCopy;
  });
}
