import { task } from "@/lib/platform/operations";
import { buildReport } from "./build";
import type { Chosen } from "./common/arrange";
import { namedReportSchema, reportFormat } from "./common/schemas";
import { MAX_SHOWN_ROWS, type Report } from "./common/shape";
import { toFile, type MoreRows } from "./to-file";

/** How many rows of a long table are held at once. */
export const ROWS_A_BATCH = 5000;

export const exportReport = task({
  route: "GET /exports/report",
  summary: "A report as CSV, XLSX or PDF. A system report needs that permission",
  permission: "report.team",
  input: namedReportSchema.extend({ format: reportFormat }),
  async run({ company, transact }, { name, format, ...filter }) {
    const limit = format === "pdf" ? MAX_SHOWN_ROWS : ROWS_A_BATCH;
    const readFrom = (chosen?: Chosen): Promise<Report> =>
      transact(
        async (context) => {
          const report = await buildReport(context, name, filter, { limit, chosen });
          const record = { id: name, label: report.title };
          if (!chosen)
            context.audit("report.exported", { record, after: { format, covers: report.caption } });
          return report;
        },
        { snapshot: true },
      );
    const more: MoreRows = async ({ key }, offset) =>
      (await readFrom({ table: key, offset })).tables.find((table) => table.key === key)?.rows ?? [];
    return toFile(await readFrom(), { format, company, more });
  },
});
