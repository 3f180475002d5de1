import type * as z from "zod";
import type { Operation } from "@/lib/platform/operations/define";
import { inWords } from "@/lib/platform/text/format";
import type { Heading, Kind, Value } from "@/lib/platform/text/worksheet";
import { isOn, type Switch, type Switches } from "@/lib/policy/switches";

type Read<Item> = keyof Item | ((item: Item) => Value | boolean | undefined);

/** A heading, the item's field or a function of the item, and the kind when it is not text. */
export type ListColumn<Item> = readonly [header: string, read: Read<Item>, kind?: Kind | "constant"];

export interface Layout<Item = never> {
  title: string;
  columns: readonly ListColumn<Item>[];
  /** By heading, the columns that are left out while a switch is off. */
  needs?: Record<string, Switch>;
}

export interface ListExport {
  operation: Operation;
  layout: Layout<unknown>;
}

/** How a list is laid out as a file. Every paged list has one; a test holds that. */
export function exportOf<Schema extends z.ZodType, Item>(
  operation: Operation<Schema, { items: Item[] }>,
  layout: Layout<NoInfer<Item>>,
): ListExport {
  return { operation, layout } as ListExport;
}

export function offeredLayout<Item>(layout: Layout<Item>, switches: Switches): Layout<Item> {
  return { ...layout, columns: layout.columns.filter(([header]) => isOn(switches, layout.needs?.[header])) };
}

export function headingsOf<Item>({ columns }: Layout<Item>): Heading[] {
  return columns.map(([header, , kind = "text"]) => ({ header, kind: kind === "constant" ? "text" : kind }));
}

export function rowOf<Item>({ columns }: Layout<Item>, item: Item): Value[] {
  return columns.map(([, read, kind]) => {
    const value = (typeof read === "function" ? read(item) : item[read]) as Value | boolean | undefined;
    if (typeof value === "boolean") return value ? "Yes" : "No";
    return kind === "constant" && value ? inWords(String(value)) : (value ?? null);
  });
}
