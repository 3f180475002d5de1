import type { ReactNode } from "react";
import { Stat, Stats } from "@/components/ui/stat";
import type { Report } from "@/lib/oversight/reports/common/shape";
import { written } from "@/lib/platform/text/worksheet";
import { getViewer } from "@/lib/server/page";
import { Change } from "./change";
import { ReportChart } from "./chart";
import { ReportTable } from "./report-table";
import type { Address } from "./table-controls";

interface ReportBodyProps {
  report: Report;
  linked: boolean;
  address: Address;
}

/** A report's figures, charts and tables, live or saved. */
export async function ReportBody({ report, linked, address }: ReportBodyProps): Promise<ReactNode> {
  const { format, company } = await getViewer();
  const quiet = report.tables.filter(({ about, rowCount }) => about === "sign" && rowCount === 0);
  return (
    <>
      {/* Upright paper is as narrow as a phone, and would get a phone's cards for tables. */}
      <style>{"@page { size: A4 landscape; margin: 12mm }"}</style>
      <p className="order-first hidden font-semibold print:block">{company.name}</p>
      <Stats>
        {report.figures.map(({ key, label, kind, value, note, href, before }) => (
          <Stat
            key={key}
            label={label}
            value={written(format, kind, value)}
            note={note}
            change={before && <Change kind={kind} value={value} before={before} />}
            href={linked ? href : undefined}
          />
        ))}
      </Stats>
      <div className="grid grid-cols-1 gap-5 empty:hidden xl:auto-cols-fr xl:grid-flow-col xl:grid-cols-none print:auto-cols-fr print:grid-flow-col print:grid-cols-none">
        {report.charts.map((chart) => {
          const table = report.tables.find(({ key }) => key === chart.table);
          return table && <ReportChart key={chart.title} {...{ chart, table, format }} />;
        })}
      </div>
      {report.tables
        .filter((table) => !quiet.includes(table))
        .map((table) => (
          <ReportTable key={table.key} {...{ table, format, linked, address }} />
        ))}
      {quiet.length > 0 && (
        <p className="text-[13px] text-muted">
          <span className="font-medium text-ink">No signs of:</span>{" "}
          {quiet.map(({ title }) => title).join(" · ")}
        </p>
      )}
    </>
  );
}
