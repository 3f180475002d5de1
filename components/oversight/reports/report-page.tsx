import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { DownloadMenu } from "@/components/list/export-menu";
import { Badge } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import {
  namesIn,
  pathOf,
  REPORTS,
  SYSTEM_REPORTS,
  type Listing,
  type ReportName,
  type SystemReportName,
  type TeamReportName,
} from "@/lib/oversight/reports/common/catalogue";
import { faultIn } from "@/lib/oversight/reports/common/period";
import { arrangementSchema, reportFilterSchema } from "@/lib/oversight/reports/common/schemas";
import { getPortfolioReport, getReport, getSystemReport } from "@/lib/oversight/reports/feature";
import type { Query } from "@/lib/platform/http/address";
import { isOn } from "@/lib/policy/switches";
import { getViewer, inputFrom, load, type SearchParams } from "@/lib/server/page";
import { ReportBody } from "./report-body";
import { ReportFilters } from "./report-filters";
import { SaveSnapshot } from "./snapshot-dialogs";

const BACK = { href: "/reports", label: "Reports" };
const BACK_TO_BOOKS = { href: "/books/statements", label: "Statements" };

/** The report that a segment of the address names. */
export function reportNamed<Name extends ReportName>(reports: Record<Name, Listing>, segment: string): Name {
  return namesIn(reports).find((name) => name === segment) ?? notFound();
}

export async function ReportPage({
  name,
  searchParams,
}: {
  name: ReportName;
  searchParams: SearchParams;
}): Promise<ReactNode> {
  const { can, company, today } = await getViewer();
  const { title, span, needs, isStatement } = REPORTS[name];
  if (!isOn(company, needs)) notFound();
  const { table, sort, page, ...input } = inputFrom(getPortfolioReport, searchParams);
  // A change of filter drops `table`, because the table or its column may be gone.
  const arrangement = arrangementSchema.parse(table ? { rows: input.rows, table, sort, page } : input);
  const fault = faultIn(span, reportFilterSchema.parse(input), today);
  const report = fault
    ? null
    : await (name in SYSTEM_REPORTS
        ? load(getSystemReport, { ...input, ...arrangement, name: name as SystemReportName })
        : load(getReport, { ...input, ...arrangement, name: name as TeamReportName }));

  return (
    <>
      <PageHeader
        title={title}
        description={report?.caption}
        back={isStatement ? BACK_TO_BOOKS : BACK}
        badge={report?.isClosed && <Badge tone="good">Closed</Badge>}
      >
        {report && (
          <>
            {can("report.save") && (
              <SaveSnapshot key={report.caption} input={{ ...input, name }} caption={report.caption} />
            )}
            <PrintButton />
            <DownloadMenu
              route="/exports/report"
              query={{ ...(input as Query), name }}
              formats={["xlsx", "csv", "pdf"]}
            />
          </>
        )}
      </PageHeader>
      <ReportFilters name={name} />
      {report ? (
        <ReportBody
          report={report}
          linked
          address={{ path: pathOf(name), query: input as Query, arrangement }}
        />
      ) : (
        <Notice tone="bad">{fault?.message}</Notice>
      )}
    </>
  );
}
