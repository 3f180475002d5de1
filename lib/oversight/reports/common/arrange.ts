// Sorts and pages one of a report's tables. A long table does that itself as it is read: see long-tables.ts.
import { isFigure, type Kind, type Value } from "@/lib/platform/text/worksheet";
import type { Findings, Row, Table } from "./shape";

export interface Sort {
  key: string;
  isDescending: boolean;
}

export interface Chosen {
  table: string;
  sort?: Sort;
  /** With none, a table that is not long stays whole. */
  offset?: number;
}

/** Which rows to give. Every long table but the chosen one gives its first. */
export interface Window {
  limit: number;
  chosen?: Chosen;
}

/** A window as an address has it. */
export interface Arrangement {
  rows: number;
  table?: string | null;
  sort?: string | null;
  page?: number | null;
}

export function windowOf({ rows, table, sort, page }: Arrangement): Window {
  if (!table) return { limit: rows };
  const order = sort ? { key: sort.replace(/^-/, ""), isDescending: sort.startsWith("-") } : undefined;
  return { limit: rows, chosen: { table, sort: order, offset: page ? (page - 1) * rows : undefined } };
}

/** The part of a long table to read. */
export function partOf(
  { limit, chosen }: Window,
  table: string,
): { limit: number; offset: number; sort?: Sort } {
  return chosen?.table === table
    ? { limit, offset: chosen.offset ?? 0, sort: chosen.sort }
    : { limit, offset: 0 };
}

const alphabet = new Intl.Collator("en", { numeric: true });

/** Blanks come last either way, and equal items stay in their order. */
export function sorted<Item>(
  items: readonly Item[],
  kind: Kind,
  { isDescending }: Sort,
  valueOf: (item: Item) => Value,
): Item[] {
  const compare = (a: Value, b: Value): number => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = isFigure(kind) ? Number(a) - Number(b) : alphabet.compare(String(a), String(b));
    return isDescending ? -order : order;
  };
  return items
    .map((item) => ({ item, value: valueOf(item) }))
    .sort((a, b) => compare(a.value, b.value))
    .map(({ item }) => item);
}

/** Why a report cannot be arranged in this way, if it cannot. */
export function faultInWindow(
  { tables }: Findings,
  { chosen }: Window,
): { field: string; message: string } | null {
  if (!chosen) return null;
  const keysOf = (parts: { key: string }[]): string => parts.map(({ key }) => key).join(", ");
  const table = tables.find(({ key }) => key === chosen.table);
  if (!table) return { field: "table", message: `This report's tables are ${keysOf(tables)}.` };
  const sortable = table.columns.filter(({ isFixed }) => !isFixed);
  if (!chosen.sort || sortable.some(({ key }) => key === chosen.sort?.key)) return null;
  return { field: "sort", message: `This table sorts by ${keysOf(sortable)}.` };
}

function arrangeTable(table: Table, limit: number, { sort, offset }: Chosen): Table {
  const column = table.columns.find(({ key }) => key === sort?.key);
  const valueOf = ({ values }: Row): Value => values[column?.key ?? ""] ?? null;
  const rows = sort && column ? sorted(table.rows, column.kind, sort, valueOf) : table.rows;
  return offset === undefined
    ? { ...table, rows }
    : { ...table, rows: rows.slice(offset, offset + limit), offset };
}

/** A chosen table that has an `offset` was arranged as it was read. */
export function arrange<Found extends Findings>(report: Found, { limit, chosen }: Window): Found {
  const whole = report.tables.find(({ key, offset }) => key === chosen?.table && offset === undefined);
  if (!chosen || !whole) return report;
  return {
    ...report,
    tables: report.tables.map((table) => (table === whole ? arrangeTable(table, limit, chosen) : table)),
    charts: report.charts.map((chart) =>
      chart.table === whole.key && chart.kind === "columns" ? { ...chart, rows: whole.rows } : chart,
    ),
  };
}
