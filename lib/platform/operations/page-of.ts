import type { Tx } from "@/lib/platform/db/client";
import { databaseCause } from "@/lib/platform/db/errors";
import { allOf, raw, sql, type Sql } from "@/lib/platform/db/sql";
import { unsafeUnscoped } from "@/lib/platform/db/transaction";
import { seesAll } from "@/lib/policy/scope";
import type { Context } from "./context";
import { invalid } from "./errors";

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
  previousCursor: string | null;
}

/** SQL expressions that are never null, with their types. Together they must be unique to a row. */
export type SortKey = readonly (readonly [expression: string | Sql, type: string])[];

/** The usual key: a column of the given SQL type, with the row's id to break ties. */
export function sortKey(column: string, type: string, idColumn: string, idType = "uuid"): SortKey {
  return [
    [column, type],
    [idColumn, idType],
  ];
}

/** The parts of a page's query, for a list that picks its rows in a subquery. */
export interface Paging {
  /** True of the rows beyond the cursor. */
  after: Sql;
  order: Sql;
  limit: number;
  descending: boolean;
  /** The first value of the cursor's key. */
  start?: Sql;
}

export interface Listing<Sort extends string> {
  select: Sql;
  from: Sql | ((paging: Paging) => Sql);
  /** This, or else a subquery in `from`, must include the actor's scope. */
  where: Parameters<typeof allOf>[0];
  sorts: Record<Sort, SortKey>;
  defaultSort: NoInfer<Sort | `-${Sort}`>;
}

interface PageInput<Sort extends string> {
  q?: string | null;
  limit: number;
  cursor?: string | null;
  sort?: Sort | `-${Sort}` | null;
}

/** Marks a cursor that asks for the rows before its key. */
const BACKWARDS = "~";

const badCursor = (): Error =>
  invalid("cursor", "This cursor is not from this list. Start again from the first page.");

function decodeCursor(cursor: string, key: SortKey): Sql[] {
  let values: unknown;
  try {
    values = JSON.parse(Buffer.from(cursor.replace(BACKWARDS, ""), "base64url").toString());
  } catch {
    throw badCursor();
  }
  if (!Array.isArray(values) || values.length !== key.length) throw badCursor();
  if (!values.every((value) => typeof value === "string")) throw badCursor();
  return key.map(([, type], index) => sql`${values[index]}::${raw(type)}`);
}

const commaList = (parts: Sql[]): Sql => parts.reduce((a, b) => sql`${a}, ${b}`);

/**
 * Under row-level security LIKE cannot use an index. Smaller scopes are quick to scan, and
 * the policies hide nothing from someone who sees everything, so their search goes round them.
 */
export function searching<Result>(
  { tx, actor }: Context,
  q: unknown,
  work: (tx: Tx) => Promise<Result>,
): Promise<Result> {
  return q && seesAll(actor) ? unsafeUnscoped(tx, () => work(tx)) : work(tx);
}

/** One page of a list. It pages by key, never by offset, so the last page costs what the first does. */
export async function pageOf<Row, Sort extends string = string>(
  context: Context,
  listing: Listing<Sort>,
  { q, limit, cursor, sort }: PageInput<NoInfer<Sort>>,
): Promise<Page<Row>> {
  const chosen = sort ?? listing.defaultSort;
  const isBackwards = cursor?.startsWith(BACKWARDS) ?? false;
  const descending = chosen.startsWith("-") !== isBackwards;
  const key = listing.sorts[chosen.replace(/^-/, "") as Sort];
  const expressions = key.map(([expression]) =>
    typeof expression === "string" ? raw(expression) : expression,
  );
  const columns = (suffix: string): Sql => commaList(expressions.map((each) => sql`(${each})${raw(suffix)}`));
  const values = cursor ? decodeCursor(cursor, key) : null;
  const after = values
    ? sql`(${columns("")}) ${raw(descending ? "<" : ">")} (${commaList(values)})`
    : sql`true`;
  const order = columns(descending ? " DESC" : "");
  const from =
    typeof listing.from === "function"
      ? listing.from({ after, order, descending, limit: limit + 1, start: values?.[0] })
      : listing.from;

  const rows = await searching(
    context,
    q,
    (tx) => tx.$queryRaw<(Row & { sortKey: string[] })[]>`
      SELECT ${listing.select}, ARRAY[${columns("::text")}] AS "sortKey" FROM ${from}
      WHERE ${allOf([...listing.where, after])}
      ORDER BY ${order} LIMIT ${limit + 1}`,
  ).catch((error: unknown) => {
    // Class 22 is a value that does not fit its type.
    throw cursor && databaseCause(error)?.code.startsWith("22") ? badCursor() : error;
  });

  const items = rows.slice(0, limit);
  if (isBackwards) items.reverse();
  const hasMore = rows.length > limit;
  const cursorAt = (index: number, mark = ""): string | null => {
    const row = items.at(index);
    return row ? mark + Buffer.from(JSON.stringify(row.sortKey)).toString("base64url") : null;
  };
  return {
    items,
    nextCursor: isBackwards || hasMore ? cursorAt(-1) : null,
    previousCursor: (isBackwards ? hasMore : cursor) ? cursorAt(0, BACKWARDS) : null,
  };
}

export function mapPage<Row, Item>(page: Page<Row>, toItem: (row: Row) => Item): Page<Item> {
  return { ...page, items: page.items.map((row) => toItem(row)) };
}

/** The list is in its usual order, with no filter but these. */
export function givesOnly(input: object, filters: string[] = []): boolean {
  const allowed = ["limit", "cursor", ...filters];
  return Object.entries(input).every(([name, value]) => allowed.includes(name) || (value ?? null) === null);
}
