// Tables with a row for each union, member, loan or event. Only the rows in the scope's window are built.
import { raw, sql, type Sql } from "@/lib/platform/db";
import { partOf, sorted } from "./arrange";
import { unsafeRead, type Scope } from "./scope";
import type { Table } from "./shape";
import { table, valueOf, type Field, type TableSpec } from "./tables";

function sortField<Item>({ window }: Scope, { key, fields }: TableSpec<Item>): Field<Item> | undefined {
  const { sort } = partOf(window, key);
  return fields.filter((source) => source !== false).find((source) => source.key === sort?.key);
}

function placed({ window }: Scope, part: Table, rowCount: number): Table {
  const { offset } = partOf(window, part.key);
  return { ...part, rowCount, ...(window.chosen?.table === part.key && { offset }) };
}

/** For items that are all in hand. */
export function longList<Item extends { id: string }>(
  scope: Scope,
  spec: TableSpec<NoInfer<Item>>,
  items: readonly Item[],
  total?: NoInfer<Item>,
): Table {
  const { limit, offset, sort } = partOf(scope.window, spec.key);
  const by = sortField(scope, spec);
  const inOrder = sort && by ? sorted(items, by.kind, sort, (item) => valueOf(by, item)) : items;
  return placed(scope, table(spec, inOrder.slice(offset, offset + limit), total), items.length);
}

/** For items that a query has already sorted and cut. */
export function cutTable<Item extends { id: string }>(
  scope: Scope,
  spec: TableSpec<Item>,
  items: readonly Item[],
  rowCount: number,
): Table {
  const part = table<Item>(spec, items);
  const fixed = spec.fields.flatMap((source) => (source && !source.column ? source.key : []));
  const columns = part.columns.map((column) =>
    fixed.includes(column.key) ? { ...column, isFixed: true } : column,
  );
  return placed(scope, { ...part, columns }, rowCount);
}

/** The column that the reader sorts this table by, and the words that follow it in an ORDER BY. */
export function chosenOrder<Item>(
  scope: Scope,
  spec: TableSpec<Item>,
): { column: Sql; direction: Sql } | null {
  const column = sortField(scope, spec)?.column;
  const direction = partOf(scope.window, spec.key).sort?.isDescending ? sql`DESC NULLS LAST` : sql`ASC`;
  return column ? { column: raw(`"${column}"`), direction } : null;
}

interface LongQuery {
  /** Must hold the scope's conditions, as for `unsafeRead`. */
  rows: Sql;
  /** More columns, such as names, worked out only for the rows `r` that are kept. */
  extra: Sql;
  orderBy: Sql;
  /** One more value, from all the rows. They are in the table `every`. */
  summary?: Sql;
}

export interface Windowed<Item, Summary> {
  items: Item[];
  rowCount: number;
  summary: Summary;
}

/** The scope's window on a query, which runs once for the rows, their count and their summary. */
export async function readWindow<Item, Summary = null>(
  scope: Scope,
  spec: TableSpec<Item>,
  { rows, extra, orderBy, summary = sql`NULL` }: LongQuery,
): Promise<Windowed<Item, Summary>> {
  const { limit, offset } = partOf(scope.window, spec.key);
  const chosen = chosenOrder(scope, spec);
  const sortKey = chosen ? sql`(SELECT ${chosen.column} FROM (SELECT r.*, ${extra}) extended)` : sql`NULL`;
  const order = chosen ? sql`"sortKey" ${chosen.direction}, ${orderBy}` : orderBy;
  // The join adds one more row, which alone holds the count and the summary.
  const found = await unsafeRead<unknown>(
    scope,
    sql`WITH every AS MATERIALIZED (${rows})
      SELECT * FROM (SELECT count(*)::int AS "rowCount", ${summary} AS summary FROM every) whole FULL JOIN (
        SELECT r.*, ${extra} FROM (
          SELECT r.*, ${sortKey} AS "sortKey" FROM every r ORDER BY ${order} LIMIT ${limit} OFFSET ${offset}) r
      ) part ON false ORDER BY "rowCount", ${order}`,
  );
  const [whole, ...items] = found as [Omit<Windowed<Item, Summary>, "items">, ...Item[]];
  return { items, rowCount: whole.rowCount, summary: whole.summary };
}

export async function longTable<Item extends { id: string }>(
  scope: Scope,
  spec: TableSpec<Item>,
  query: LongQuery,
): Promise<Table> {
  const { items, rowCount } = await readWindow<Item>(scope, spec, query);
  return cutTable(scope, spec, items, rowCount);
}
