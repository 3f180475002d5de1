import type { ReactNode } from "react";
import { Shelf } from "@/components/oversight/reports/shelf";
import { PageHeader } from "@/components/ui/page-header";
import {
  namesIn,
  permissionFor,
  REPORTS,
  STATEMENTS,
  SYSTEM_REPORTS,
  type ReportName,
} from "@/lib/oversight/reports/common/catalogue";
import { isOn } from "@/lib/policy/switches";
import { getViewer } from "@/lib/server/page";

export const metadata = { title: "Reports" };

const SHELVES: [title: string, names: ReportName[]][] = [
  ["The portfolio", ["portfolio", "ageing", "loans", "upcoming"]],
  ["Money in and out", ["collections", "disbursements", "savings", "shares"]],
  ["People", ["officers", "trend", "unions", "exceptions"]],
];

export default async function ReportsPage(): Promise<ReactNode> {
  const { can, company } = await getViewer();
  const system = namesIn(SYSTEM_REPORTS).filter((name) => can(permissionFor(name)) && !(name in STATEMENTS));
  return (
    <>
      <PageHeader title="Reports" />
      <div className="gap-5 md:columns-2">
        {SHELVES.map(([title, names]) => (
          <Shelf
            key={title}
            title={title}
            names={names.filter((name) => isOn(company, REPORTS[name].needs))}
          />
        ))}
        {system.length > 0 && <Shelf title="Statements" names={namesIn(STATEMENTS)} />}
        {system.length > 0 && <Shelf title="System reports" names={system} />}
      </div>
    </>
  );
}
