import type { OperationName, Output } from "@/lib/api/registry";
import { inWords } from "@/lib/company/format";
import type { Heading, Kind, Value } from "./sheet";

type Read<Item> = keyof Item | ((item: Item) => Value | boolean | undefined);

/** A heading, the item's field or a function of the item, and the kind when it is not text. */
export type ListColumn<Item> = readonly [header: string, read: Read<Item>, kind?: Kind | "constant"];

export interface Layout<Item = never> {
  title: string;
  columns: readonly ListColumn<Item>[];
}

type ItemOf<Name extends OperationName> = Output<Name> extends { items: (infer Item)[] } ? Item : never;

/** How lists are laid out as files, by the name of their operation. */
export type Layouts = { [Name in OperationName]?: Layout<ItemOf<Name>> };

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
