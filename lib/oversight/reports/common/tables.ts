// Builds figures and tables from fields. A field is defined once, and serves a row, the total and the headline.
import { toDay } from "@/lib/lending/days";
import { toNaira } from "@/lib/lending/money";
import type { Kind, Value } from "@/lib/platform/text/worksheet";
import type { Figure, Row, Table } from "./shape";

/** Money is kobo here. */
type Raw = Value | bigint | Date;

export interface Field<Item> {
  key: string;
  header: string;
  kind: Kind;
  value: (item: Item) => Raw;
  href?: (item: Item) => string | null | undefined;
  /** In a long table, the query's column to sort by. */
  column?: string;
}

/** A field that reads the item's property of the same name. */
export function field<Item>(
  key: keyof Item & string,
  header: string,
  kind: Kind = "text",
  href?: Field<Item>["href"],
): Field<Item> {
  return { key, header, kind, href, column: key, value: (item) => item[key] as Raw };
}

export function valueOf<Item>({ kind, value }: Field<Item>, item: Item): Value {
  const given = value(item);
  if (typeof given === "bigint") return kind === "money" ? toNaira(given) : Number(given);
  if (given instanceof Date) return kind === "moment" ? given.toISOString() : toDay(given);
  return given;
}

export function figure<Item>(source: Field<Item>, item: Item, note?: string): Figure {
  const { key, header, kind, href } = source;
  return { key, label: header, kind, value: valueOf(source, item), href: href?.(item) ?? undefined, note };
}

function rowOf<Item extends { id: string }>(fields: Field<Item>[], item: Item): Row {
  const row: Row = { id: item.id, values: {}, links: {} };
  for (const source of fields) {
    const value = valueOf(source, item);
    const href = source.href?.(item);
    row.values[source.key] = value;
    // Nothing lies behind a figure of nothing.
    if (href && value !== null && value !== 0 && value !== "0.00") row.links[source.key] = href;
  }
  return row;
}

export interface TableSpec<Item> extends Pick<Table, "key" | "title" | "note" | "about"> {
  fields: (Field<Item> | false)[];
}

/** The total's first cell is left for whoever draws the table to label. */
export function table<Item extends { id: string }>(
  { fields, ...about }: TableSpec<NoInfer<Item>>,
  items: readonly Item[],
  total?: NoInfer<Item>,
): Table {
  const shown = fields.filter((source) => source !== false);
  return {
    ...about,
    columns: shown.map(({ key, header, kind }) => ({ key, header, kind })),
    rows: items.map((item) => rowOf(shown, item)),
    rowCount: items.length,
    total: total && rowOf(shown.slice(1), total),
  };
}
