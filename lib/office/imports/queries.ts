import * as z from "zod";
import { sql } from "@/lib/platform/db";
import { byId, listFields, oneOf } from "@/lib/platform/input/fields";
import { download, mapPage, pageOf, query, requireOn, sortKey } from "@/lib/platform/operations";
import { can } from "@/lib/policy/permissions";
import type { Actor } from "@/lib/policy/roles";
import { IMPORT_COLUMNS, IMPORTS, readImport, toImportView, type ImportRow } from "./common/runs";
import { KIND_SWITCHES, SHEET_KINDS, type Reconciliation } from "./common/views";

export const listImports = query({
  route: "GET /imports",
  summary: "Past imports, newest first",
  permission: "settings.view",
  input: z.object(listFields(["createdAt"])),
  async run(context, { q, ...input }) {
    const where = [q && sql`strpos(lower(concat("fileName", ' ', summary)), lower(${q})) > 0`];
    const sorts = {
      createdAt: sortKey(`r."createdAt"`, "timestamptz", "r.id"),
    } as const;
    const listing = {
      select: IMPORT_COLUMNS,
      from: IMPORTS,
      where,
      sorts,
      defaultSort: "-createdAt",
    } as const;
    return mapPage(await pageOf<ImportRow, "createdAt">(context, listing, input), toImportView);
  },
});

/** Earlier releases put the old system's notes on staff in the report. One stays there if it fits no single account. */
function readableBy(actor: Actor, report: Reconciliation): Reconciliation {
  if (can(actor, "import.run")) return report;
  return { ...report, oddities: report.oddities.filter(({ what }) => !what.startsWith("Notes about staff")) };
}

export const getImport = query({
  route: "GET /imports/:id",
  summary: "One import, with its reconciliation if it was the old system's backup",
  permission: "settings.view",
  input: byId,
  async run({ tx, actor }, { id }) {
    const view = await readImport(tx, id);
    const { report } = await tx.importRun.findUniqueOrThrow({ where: { id }, select: { report: true } });
    return { ...view, report: report && readableBy(actor, report as unknown as Reconciliation) };
  },
});

export const getImportTemplate = query({
  route: "GET /imports/template",
  summary: "An empty spreadsheet with the headings of one kind of import",
  permission: "import.run",
  input: z.object({ kind: oneOf(SHEET_KINDS), format: oneOf(["xlsx", "csv"]).default("xlsx") }),
  async run({ company }, { kind, format }) {
    requireOn(company, KIND_SWITCHES[kind]);
    const { TEMPLATES } = await import("./templates");
    const { type, write } = TEMPLATES[format];
    return download(await write(kind), { name: `${kind}.${format}`, type });
  },
});
