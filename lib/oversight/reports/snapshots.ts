import type { ReportSnapshot } from "@/generated/prisma/client";
import { matchesWords, sql, staffName, type Sql } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import {
  command,
  found,
  mapPage,
  pageOf,
  query,
  sortKey,
  task,
  type Context,
} from "@/lib/platform/operations";
import { evidenceRemoved } from "@/lib/platform/safeguards/loosened";
import { show } from "@/lib/platform/safeguards/trip";
import { formatterFor } from "@/lib/platform/text/format";
import type { Actor } from "@/lib/policy/roles";
import { seesAll, seesDeletedEvidence, staffCondition } from "@/lib/policy/scope";
import { buildReport } from "./build";
import { listSnapshotsSchema, reportFormat, saveSnapshotSchema } from "./common/schemas";
import { MAX_SHOWN_ROWS, type Report } from "./common/shape";
import { withinScope } from "./snapshot-scope";
import { toFile } from "./to-file";

export interface SnapshotView {
  id: string;
  title: string;
  caption: string;
  note: string | null;
  savedByName: string;
  savedAt: string;
  /** Only an auditor is shown one that is deleted. */
  isDeleted: boolean;
}

type Row = Pick<ReportSnapshot, "id" | "title" | "caption" | "note" | "createdAt" | "deletedAt"> & {
  savedByName: string;
};

const COLUMNS = sql`s.id, s.title, s.caption, s.note, s."createdAt", s."deletedAt", ${staffName(`s."createdById"`)} AS "savedByName"`;

/** A supervisor has the snapshots that they saved as a supervisor, of what is still their team's. */
function inScope(actor: Actor): Sql {
  if (seesDeletedEvidence(actor)) return sql`true`;
  if (seesAll(actor)) return sql`s."deletedAt" IS NULL`;
  return sql`s."deletedAt" IS NULL AND s."createdById" = ${actor.id}::uuid AND NOT s."isCompanyWide"
    AND (s."officerId" IS NULL OR ${staffCondition(actor, `s."officerId"`)})
    AND (s."unionId" IS NULL OR s."unionId" IN (SELECT id FROM "Union" WHERE ${staffCondition(actor, `"creditOfficerId"`)}))`;
}

function toView({ id, title, caption, note, savedByName, createdAt, deletedAt }: Row): SnapshotView {
  return {
    id,
    title,
    caption,
    note,
    savedByName,
    savedAt: createdAt.toISOString(),
    isDeleted: deletedAt !== null,
  };
}

async function readSnapshot(context: Context, id: string): Promise<SnapshotView & { report: Report }> {
  const rows = await context.tx.$queryRaw<(Row & { report: Report })[]>`
    SELECT ${COLUMNS}, s.report FROM "ReportSnapshot" s WHERE s.id = ${id}::uuid AND ${inScope(context.actor)}`;
  const row = found(rows[0], "snapshot");
  return { ...toView(row), report: await withinScope(context, row.report) };
}

export const saveSnapshot = command({
  route: "POST /report-snapshots",
  summary: "Save a report as it stands now",
  permission: "report.save",
  input: saveSnapshotSchema,
  creates: true,
  reread: readSnapshot,
  snapshot: true,
  async run(context, { name, note, ...filter }) {
    const { tx, actor, audit } = context;
    const report = await buildReport(context, name, filter, { limit: MAX_SHOWN_ROWS });
    const { title, caption } = report;
    const saved = await tx.reportSnapshot.create({
      data: {
        title,
        caption,
        note,
        report: report as object,
        createdById: actor.id,
        isCompanyWide: seesAll(actor),
        officerId: filter.officerId,
        unionId: filter.unionId,
      },
      omit: { report: true },
    });
    audit("snapshot.saved", { record: { id: saved.id, label: title }, after: { covers: caption, note } });
    return toView({ ...saved, savedByName: actor.name });
  },
});

export const listSnapshots = query({
  route: "GET /report-snapshots",
  summary: "List saved reports",
  permission: "report.team",
  input: listSnapshotsSchema,
  async run(context, input) {
    const page = await pageOf<Row>(
      context,
      {
        select: COLUMNS,
        from: sql`"ReportSnapshot" s`,
        where: [
          inScope(context.actor),
          input.q && matchesWords(`app.fold(concat_ws(' ', s.title, s.caption, s.note))`, input.q),
        ],
        sorts: {
          savedAt: sortKey(`s."createdAt"`, "timestamptz", "s.id"),
        },
        defaultSort: "-savedAt",
      },
      input,
    );
    return mapPage(page, toView);
  },
});

export const getSnapshot = query({
  route: "GET /report-snapshots/:id",
  summary: "Read a saved report",
  permission: "report.team",
  input: byId,
  run: (context, { id }) => readSnapshot(context, id),
});

export const exportSnapshot = task({
  route: "GET /report-snapshots/:id/export",
  summary: "A saved report as CSV, XLSX or PDF",
  permission: "report.team",
  input: byId.extend({ format: reportFormat }),
  async run({ company, transact }, { id, format }) {
    const { report, savedAt, savedByName } = await transact(async (context) => {
      const snapshot = await readSnapshot(context, id);
      context.audit("snapshot.exported", { record: { id, label: snapshot.title }, after: { format } });
      return snapshot;
    });
    const caption = `${report.caption} · saved ${formatterFor(company).moment(savedAt)} by ${savedByName}`;
    return toFile({ ...report, caption }, { format, company });
  },
});

export const deleteSnapshot = command({
  route: "DELETE /report-snapshots/:id",
  summary: "Hide a saved report from everyone but auditors",
  permission: "report.save",
  input: byId,
  async run(context, { id }) {
    const { title, caption } = await readSnapshot(context, id);
    await context.tx.reportSnapshot.updateMany({ where: { id }, data: { deletedAt: new Date() } });
    context.audit("snapshot.deleted", { record: { id, label: title }, before: { covers: caption } });
    show(context, evidenceRemoved, {
      what: `The saved report “${title}” is hidden from everyone but auditors.`,
      subject: { label: title, href: `/reports/snapshots/${id}` },
    });
    return { id };
  },
});
