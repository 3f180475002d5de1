// Charts in plain HTML, so that a report loads no chart code and prints as it looks. The table below holds the figures.
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { isRisk } from "@/lib/oversight/reports/common/change";
import type { Chart, Row, Table } from "@/lib/oversight/reports/common/shape";
import type { Formatter } from "@/lib/platform/text/format";
import { written } from "@/lib/platform/text/worksheet";

const MOST_BARS = 12;
const MOST_LABELS = 6;
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

type Series = Table["columns"][number] & { colour: string };

interface Plot {
  rows: Row[];
  series: Series[];
  labelOf: (row: Row) => string;
  isLate: (row: Row) => boolean;
  format: Formatter;
}

const sizeOf = (row: Row, { key }: Series): number => Math.max(0, Number(row.values[key] ?? 0));
const largestIn = ({ rows, series }: Plot): number =>
  Math.max(...rows.flatMap((row) => series.map((each) => sizeOf(row, each))), 0);

/** The next round number up, with a round half. */
function ceilingOf(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  return unit * ([1, 1.5, 2, 3, 4, 5, 6, 8].find((step) => step * unit >= value) ?? 10);
}

function Columns(plot: Plot): ReactNode {
  const { rows, series, labelOf, format } = plot;
  const top = ceilingOf(largestIn(plot));
  const every = Math.ceil(rows.length / MOST_LABELS);
  const tick = (value: number): string =>
    series[0]?.kind === "percent" ? `${compact.format(value)}%` : format.symbol + compact.format(value);
  const detailOf = (row: Row): string =>
    [
      labelOf(row),
      ...series.map(
        ({ key, header, kind }) => `${header}: ${written(format, kind, row.values[key] ?? null)}`,
      ),
    ].join("\n");
  return (
    <div className="relative mt-2 mb-6 ml-12 h-44 text-[11px] text-muted tabular-nums">
      {[0, 0.5, 1].map((share) => (
        <div key={share} className="absolute inset-x-0 border-t" style={{ bottom: `${share * 100}%` }}>
          <span className="absolute right-full -translate-y-1/2 pr-2 whitespace-nowrap">
            {tick(top * share)}
          </span>
        </div>
      ))}
      <div className="relative flex h-full">
        {rows.map((row, index) => (
          <div key={row.id} title={detailOf(row)} className="relative min-w-0 flex-1 hover:bg-sunken/60">
            <div className="mx-[12%] flex h-full items-end justify-center">
              {series.map((each) => (
                <div
                  key={each.key}
                  className={cn("max-w-9 flex-1 rounded-t-xs", each.colour)}
                  style={{ height: `${(sizeOf(row, each) / top) * 100}%` }}
                />
              ))}
            </div>
            {index % every === 0 && (
              <span
                className={cn(
                  "absolute top-full left-1/2 mt-1.5 -translate-x-1/2 whitespace-nowrap",
                  index % (every * 2) !== 0 && "max-sm:hidden",
                )}
              >
                {labelOf(row)}
              </span>
            )}
          </div>
        ))}
      </div>
    </div>
  );
}

/** A second series is a part of the first, and is drawn over it. */
function Bars(plot: Plot): ReactNode {
  const { rows, series, labelOf, isLate, format } = plot;
  const lead = series[0] as Series;
  // A high rate is drawn against 100%, so that only a perfect one fills its bar.
  const top = lead.kind === "percent" && largestIn(plot) > 50 ? 100 : largestIn(plot);
  return (
    <div className="grid grid-cols-[fit-content(35%)_minmax(2rem,1fr)_auto] items-center gap-x-3 gap-y-2.5 text-[13px]">
      {rows.map((row) => (
        <div key={row.id} className="contents">
          <span className="truncate">{labelOf(row)}</span>
          <div className="relative h-3.5">
            {series.map((each) => (
              <div
                key={each.key}
                className={cn("absolute inset-y-0 left-0 rounded-xs", isLate(row) ? "bg-bad" : each.colour)}
                style={{ width: `${(sizeOf(row, each) / top) * 100}%` }}
              />
            ))}
          </div>
          <span className="text-right text-muted tabular-nums">
            {written(format, lead.kind, row.values[lead.key] ?? null)}
          </span>
        </div>
      ))}
    </div>
  );
}

/** Null when every figure is nothing, and a picture would only be an empty frame. */
export function ReportChart({
  chart,
  table,
  format,
}: {
  chart: Chart;
  table: Table;
  format: Formatter;
}): ReactNode {
  const isBars = chart.kind === "bars";
  const colours =
    chart.series.length === 1 ? ["bg-accent"] : [isBars ? "bg-accent/45" : "bg-edge/55", "bg-accent"];
  const series = chart.series.flatMap((key, index) =>
    table.columns
      .filter((column) => column.key === key)
      .map((column) => ({ ...column, colour: isRisk(key) ? "bg-bad" : (colours[index] ?? "") })),
  );
  const [first] = table.columns;
  const plot: Plot = {
    series,
    format,
    rows: isBars ? table.rows.slice(0, MOST_BARS) : (chart.rows ?? table.rows),
    // The bands of ageing are named by their first day overdue.
    isLate: ({ id }) => table.key === "ageing" && id !== "0",
    labelOf: ({ values }) => (first ? written(format, first.kind, values[first.key] ?? null) : ""),
  };
  if (largestIn(plot) === 0) return null;
  const which = table.offset
    ? `${table.offset + 1} to ${table.offset + plot.rows.length}`
    : `The first ${plot.rows.length}`;
  const description = plot.rows.length < table.rowCount && `${which} of ${table.rowCount}`;
  return (
    <Card title={chart.title} description={description} className="break-inside-avoid">
      <div
        role="img"
        aria-label={`${chart.title}. The figures are in the table “${table.title}”.`}
        className="[print-color-adjust:exact]"
      >
        {series.length > 1 && (
          <div className="mb-4 flex flex-wrap gap-x-4 text-[13px] text-muted">
            {series.map(({ key, header, colour }) => (
              <span key={key} className="flex items-center gap-1.5">
                <span className={cn("size-2.5 rounded-xs", colour)} /> {header}
              </span>
            ))}
          </div>
        )}
        {isBars ? <Bars {...plot} /> : <Columns {...plot} />}
      </div>
    </Card>
  );
}
