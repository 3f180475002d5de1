import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { Link } from "@/components/ui/link";
import { BodyCell, BodyRow, TableFrame, type Column } from "@/components/ui/table";
import type { Row, Table } from "@/lib/oversight/reports/common/shape";
import type { Formatter } from "@/lib/platform/text/format";
import { isFigure, written } from "@/lib/platform/text/worksheet";
import { Pager, PhoneSort, TableHead, type Address } from "./table-controls";

/** A table that came whole stays on one page up to this length, so that a month of days is not cut in two. */
const LONGEST_UNPAGED = 40;

interface ReportTableProps {
  table: Table;
  format: Formatter;
  /** Off in a snapshot, whose figures today's lists would no longer match. */
  linked: boolean;
  address: Address;
}

export function ReportTable({ table, format, linked, address }: ReportTableProps): ReactNode {
  const { rows, rowCount, total } = table;
  const shown = rows.length > LONGEST_UNPAGED ? Math.min(rows.length, address.arrangement.rows) : rows.length;
  const items = total && rowCount > 1 ? [...rows, total] : rows;
  const columns = table.columns.map(({ key, header, kind }, index): Column<Row> => ({
    header,
    numeric: isFigure(kind),
    cell(row) {
      if (row === total && index === 0) return "Total";
      const value = row.values[key] ?? null;
      if (value === null && (row === total || !isFigure(kind))) return null;
      const text = written(format, kind, value);
      const href = linked && row.links[key];
      const look = cn(
        index === 0 && row !== total && "font-medium",
        "max-md:min-h-6",
        kind !== "text" && "whitespace-nowrap tabular-nums",
        isFigure(kind) && Number(value) === 0 && "text-muted",
      );
      if (!href) return <span className={look}>{text}</span>;
      return (
        <Link
          href={href}
          className={cn(
            look,
            "inline-block underline decoration-edge/45 decoration-dotted underline-offset-4 hover:text-accent hover:decoration-solid max-md:min-w-6 print:no-underline",
          )}
        >
          {text}
        </Link>
      );
    },
  }));

  return (
    <div id={table.key} className="min-w-0 scroll-mt-4">
      <Card flush title={table.title} description={table.note}>
        {rows.length === 0 ? (
          <p className="px-4 py-5 text-muted md:px-5">
            {rowCount === 0
              ? "Nothing to show for these dates and filters."
              : "The table ends before this page."}
          </p>
        ) : (
          <div className={cn(columns.length > 7 && "md:text-[13px] [&_th]:whitespace-normal")}>
            <PhoneSort table={table} address={address} />
            <TableFrame label={table.title} head={<TableHead table={table} address={address} />}>
              {items.map((row, place) => (
                // A loan can have several rows in one table, so its id is no key.
                <BodyRow
                  key={place}
                  className={cn(
                    "break-inside-avoid",
                    row === total ? "bg-page/60 font-semibold" : place >= shown && "not-print:hidden!",
                  )}
                >
                  {columns.map((column, index) => (
                    <BodyCell key={index} column={column} isTitle={index === 0}>
                      {column.cell(row)}
                    </BodyCell>
                  ))}
                </BodyRow>
              ))}
            </TableFrame>
          </div>
        )}
        {rowCount > 0 && <Pager table={table} address={address} shown={shown} />}
      </Card>
    </div>
  );
}
