"use client";

import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Table, type Column } from "@/components/ui/table";
import { useViewer } from "@/components/ui/viewer";
import { instalmentStatus } from "@/lib/portfolio/loans/instalment-status";
import type { InstalmentView } from "@/lib/portfolio/loans/schedule-view";
import { InstalmentBadge } from "./instalment-badge";

const WINDOW = 6;
const NOTHING = "0.00";

interface ScheduleProps {
  schedule: InstalmentView[];
  isPreview: boolean;
}

/** A long schedule opens on the instalments around the first unpaid one. */
function Instalments({ schedule, isPreview, label }: ScheduleProps & { label: string }): ReactNode {
  const { format, today } = useViewer();
  const [showAll, setShowAll] = useState(schedule.length <= WINDOW + 2);
  const firstUnpaid = schedule.findIndex((row) => row.outstanding !== NOTHING);
  const start = Math.max(0, Math.min(firstUnpaid - 1, schedule.length - WINDOW));

  const has = (field: "interest" | "penalty" | "waived"): boolean =>
    schedule.some((row) => row[field] !== NOTHING);
  const amount = (
    header: string,
    field: "principal" | "interest" | "penalty" | "waived" | "total" | "paid" | "outstanding",
    phone?: Column<never>["phone"],
  ): Column<InstalmentView> => {
    return { header, phone, numeric: true, cell: (row) => format.money(row[field]) };
  };
  const due = (row: InstalmentView): ReactNode => (
    <span className="whitespace-nowrap tabular-nums">
      <span className="inline-block w-8 text-muted">{row.number}</span>
      {format.day(row.dueOn)}
    </span>
  );

  return (
    <>
      <Table
        label={label}
        items={showAll ? schedule : schedule.slice(start, start + WINDOW)}
        keyOf={(row) => row.number}
        columns={[
          { header: "Due", cell: due },
          has("interest") && amount("Principal", "principal", "hidden"),
          has("interest") && amount("Interest", "interest", "hidden"),
          has("penalty") && amount("Penalty", "penalty", "hidden"),
          amount("Instalment", "total", isPreview ? "corner" : undefined),
          has("waived") && amount("Waived", "waived", "hidden"),
          !isPreview && !has("interest") && amount("Paid", "paid", "hidden"),
          !isPreview && {
            header: "Left",
            numeric: true,
            phone: schedule.some(({ outstanding, total }) => ![NOTHING, total].includes(outstanding))
              ? undefined
              : "hidden",
            cell: (row) => row.outstanding !== NOTHING && format.money(row.outstanding),
          },
          !isPreview && {
            header: "Status",
            phone: "corner",
            cell: (row) => <InstalmentBadge row={row} status={instalmentStatus(row, today)} />,
          },
        ]}
      />
      {!showAll && (
        <Button
          variant="ghost"
          className="w-full rounded-none border-t -outline-offset-2"
          onClick={() => setShowAll(true)}
        >
          Show all {schedule.length} instalments
        </Button>
      )}
    </>
  );
}

/** The schedule in force, with any that a reschedule replaced folded away beneath it. */
export function ScheduleTable({ schedule, isPreview }: ScheduleProps): ReactNode {
  const current = schedule.at(-1)?.scheduleNumber ?? 1;
  const numbered = (number: number): InstalmentView[] =>
    schedule.filter((row) => row.scheduleNumber === number);
  const earlier = Array.from({ length: current - 1 }, (_, index) => current - 1 - index);
  return (
    <>
      <Instalments key={current} label="Schedule" schedule={numbered(current)} isPreview={isPreview} />
      {earlier.map((number) => {
        const label = number === 1 ? "The original schedule" : `Schedule ${number}, since replaced`;
        return (
          <details key={number} className="border-t">
            <summary className="px-4 py-3 font-medium text-accent -outline-offset-2 md:px-5">{label}</summary>
            <Instalments label={label} schedule={numbered(number)} isPreview={false} />
          </details>
        );
      })}
    </>
  );
}
