import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { daysBetween, toDay } from "@/lib/lending/days";
import { byId } from "@/lib/platform/input/fields";
import { download, invalid, task, type Context, type Page } from "@/lib/platform/operations";
import { authorOf } from "@/lib/platform/operations/context";
import { DAYS_COPY_KEPT, evidenceRemoved } from "@/lib/platform/safeguards/loosened";
import { show, trip } from "@/lib/platform/safeguards/trip";
import { exclusively } from "./connection";
import { dumpSnapshot } from "./dump";
import { findingsOf, inspect, presentTally } from "./inspect";
import { restore } from "./restore";
import { checkBackupSchema, createBackupSchema, listBackupsSchema, restoreBackupSchema } from "./schemas";
import {
  backupRecord,
  findBackup,
  pathOf,
  removeBackup,
  storeBackup,
  storedBackups,
  type BackupView,
} from "./store";
import { withFile } from "./write-whole";

export const listBackups = task({
  route: "GET /backups",
  summary: "List the backups on the server, newest first",
  permission: "backup.manage",
  input: listBackupsSchema,
  async run(_context, { q, limit, cursor, sort }): Promise<Page<BackupView>> {
    if (cursor && !/^\d{1,9}$/.test(cursor)) throw invalid("cursor", "This cursor is not from this list.");
    const all = (await storedBackups()).filter(({ fileName }) => fileName.includes(q?.toLowerCase() ?? ""));
    if (sort === "createdAt") all.reverse();
    const start = Number(cursor ?? 0);
    return {
      items: all.slice(start, start + limit),
      nextCursor: start + limit < all.length ? String(start + limit) : null,
      previousCursor: start > 0 ? String(Math.max(0, start - limit)) : null,
    };
  },
});

export const getBackup = task({
  route: "GET /backups/:id",
  summary: "Read a backup's date, size and kind",
  permission: "backup.manage",
  input: byId,
  run: (_context, { id }) => findBackup(id),
});

export const createBackup = task({
  route: "POST /backups",
  summary: "Back everything up now, encrypted if a passphrase is given",
  permission: "backup.manage",
  input: createBackupSchema,
  creates: true,
  reread: (_context, id) => findBackup(id),
  async run({ transact }, { passphrase }) {
    const backup = await exclusively((client) =>
      storeBackup("MANUAL", (file) => dumpSnapshot(client, file, passphrase)),
    );
    await transact(async ({ audit }) =>
      audit("backup.created", { record: backupRecord(backup), after: { isEncrypted: backup.isEncrypted } }),
    );
    return backup;
  },
});

export const downloadBackup = task({
  route: "GET /backups/:id/download",
  summary: "Download a backup",
  permission: "backup.manage",
  input: byId,
  async run({ transact }, { id }) {
    const backup = await findBackup(id);
    const record = backupRecord(backup);
    await transact(async ({ audit }) => audit("backup.downloaded", { record }));
    const bytes = Readable.toWeb(createReadStream(pathOf(backup)), { strategy: { highWaterMark: 8 } });
    const response = download(bytes as ReadableStream<Uint8Array>, {
      name: `${record.label}.backup`,
      type: "application/octet-stream",
    });
    response.headers.set("content-length", String(backup.sizeBytes));
    return response;
  },
});

/** The copy that a restore saved is the only record of what the restore took away. */
function guardSafetyCopy(context: Context, { kind, createdAt }: BackupView): void {
  if (kind !== "SAFETY") return;
  const isRecent = daysBetween(toDay(new Date(createdAt)), context.today) < DAYS_COPY_KEPT;
  (isRecent ? trip : show)(context, evidenceRemoved, {
    what: `This copy alone holds what the restore of ${context.format.moment(createdAt)} took away.`,
    subject: { label: "Backups", href: "/settings/backups" },
  });
}

export const deleteBackup = task({
  route: "DELETE /backups/:id",
  summary: "Delete a backup from the server",
  permission: "backup.manage",
  input: byId,
  async run({ transact }, { id }) {
    const backup = await findBackup(id);
    await transact(async (context) => {
      guardSafetyCopy(context, backup);
      context.audit("backup.deleted", {
        record: backupRecord(backup),
        before: { backupMadeAt: backup.createdAt },
      });
    });
    await removeBackup(backup);
    return backup;
  },
});

export const checkBackup = task({
  route: "POST /backups/:id/check",
  summary: "Read a backup to its end and say what it holds, changing nothing",
  permission: "backup.manage",
  input: checkBackupSchema,
  async run(_context, { id, passphrase }) {
    const inspected = await withFile(pathOf(await findBackup(id)), "r", (file) => inspect(file, passphrase));
    return { id, ...findingsOf(inspected), now: await presentTally() };
  },
});

export const restoreBackup = task({
  route: "POST /backups/:id/restore",
  summary: "Replace everything with a backup, after saving the present state",
  permission: "backup.manage",
  input: restoreBackupSchema,
  async run({ actor, caller }, { id, passphrase }) {
    const backup = await findBackup(id);
    const by = { ...authorOf(actor, caller.origin), name: actor.name, sessionId: actor.sessionId };
    const safetyCopy = await withFile(pathOf(backup), "r", async (file) =>
      restore(await inspect(file, passphrase), backupRecord(backup), by),
    );
    return { ...backup, safetyCopy };
  },
});
