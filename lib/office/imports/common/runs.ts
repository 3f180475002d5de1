// What every import does around its own work: take its turn, look for an earlier one, and leave a record.
import { sql, staffName, type Tx } from "@/lib/platform/db";
import { databaseCause } from "@/lib/platform/db/errors";
import type { AuditEvent } from "@/lib/platform/operations/audit";
import { conflict, found } from "@/lib/platform/operations/errors";
import type { ImportKind, ImportView, Reconciliation } from "./views";

export const IMPORT_TIMEOUT = { timeoutMs: 60 * 60 * 1000 };

export interface Run {
  id: string;
  kind: ImportKind;
  fileName: string | null;
  fingerprint: string;
  summary: string;
  report: Reconciliation | null;
  actorId: string | null;
  recordIds?: string[];
}

export type ImportRow = Omit<ImportView, "createdAt" | "undoneAt"> & {
  createdAt: Date;
  undoneAt: Date | null;
};

export const IMPORTS = sql`"ImportRun" r LEFT JOIN "ImportUndo" undo ON undo."importId" = r.id`;
export const IMPORT_COLUMNS = sql`r.id, r.kind, r."fileName", r.summary, ${staffName(`r."actorId"`)} AS "byName", r."createdAt",
  undo."createdAt" AS "undoneAt", ${staffName(`undo."actorId"`)} AS "undoneByName", undo.reason AS "undoReason"`;

export function toImportView(row: ImportRow): ImportView {
  const { id, kind, fileName, summary, byName, undoneByName, undoReason } = row;
  const moments = { createdAt: row.createdAt.toISOString(), undoneAt: row.undoneAt?.toISOString() ?? null };
  return { id, kind, fileName, summary, byName, ...moments, undoneByName, undoReason };
}

export async function readImport(tx: Tx, id: string): Promise<ImportView> {
  const [row] = await tx.$queryRaw<
    ImportRow[]
  >`SELECT ${IMPORT_COLUMNS} FROM ${IMPORTS} WHERE r.id = ${id}::uuid`;
  return toImportView(found(row, "import"));
}

/** Imports run one at a time, so that a file sent twice at once is seen the second time as already imported. */
export async function takeTurn(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('potters.import'))`;
}

/** One that was undone does not count. */
export async function earlierRun(
  tx: Tx,
  kind: ImportKind,
  fingerprint: string,
): Promise<{ createdAt: Date; report: unknown } | null> {
  const [run] = await tx.$queryRaw<{ createdAt: Date; report: unknown }[]>`
    SELECT r."createdAt", r.report FROM ${IMPORTS}
    WHERE r.kind = ${kind} AND r.fingerprint = ${fingerprint} AND undo."importId" IS NULL`;
  return run ?? null;
}

/** Returns the audit row, for the caller to write as its actor. */
export async function recordRun(tx: Tx, run: Run, figures: object): Promise<AuditEvent> {
  await tx.importRun.createMany({ data: { ...run, report: (run.report as object | null) ?? undefined } });
  const { id, kind, fileName, summary } = run;
  return {
    action: "import.completed",
    record: { id, label: summary },
    after: { kind, fileName, ...figures },
  };
}

/** After a large import the planner would otherwise treat full tables as empty, until autovacuum came round. */
export async function refreshStatistics(tx: Tx): Promise<void> {
  await tx.$executeRaw`ANALYZE (SKIP_LOCKED) "Union", "Member", "Loan", "Instalment", "LoanEvent", "JournalEntry", "JournalDay", "JournalRunning", "Passbook", "PassbookEntry"`;
}

/** Someone took a code, a number or a BVN between the check and the write. */
export function refuseClash(error: unknown): never {
  if (databaseCause(error)?.code !== "23505") throw error;
  throw conflict(
    "CHANGED_MEANWHILE",
    "Someone added a matching record while this ran. Nothing was imported: try again.",
  );
}
