import { sql, type Sql } from "@/lib/db/sql";
import { staffName } from "@/lib/staff/names";
import type { Scope } from "../scope";
import type { Table } from "../shape";
import { longTable, type TableSpec } from "../tables";

/** One warning sign. */
export interface Check {
  /** A short name, for a figure or a column. */
  label: string;
  /** Its cases in scope. Each has a "staffId": whom to ask about it. */
  rows: (scope: Scope) => Sql;
  table: (scope: Scope) => Promise<Table>;
}

export interface Case {
  id: string;
  staffName: string;
}

interface CheckSpec<Item> extends TableSpec<Item>, Pick<Check, "label" | "rows"> {
  orderBy: Sql;
}

export function check<Item extends Case>({ label, rows, orderBy, ...spec }: CheckSpec<Item>): Check {
  const extra = sql`${staffName(`r."staffId"`)} AS "staffName"`;
  return { label, rows, table: (scope) => longTable(scope, spec, { rows: rows(scope), extra, orderBy }) };
}
