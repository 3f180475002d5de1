import { cutTable, readWindow } from "@/lib/oversight/reports/common/long-tables";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import type { Table } from "@/lib/oversight/reports/common/shape";
import type { TableSpec } from "@/lib/oversight/reports/common/tables";
import { sql, staffName, type Sql } from "@/lib/platform/db";

export interface StaffCount {
  id: string;
  name: string;
  count: number;
}

/** One warning sign. */
export interface Check {
  /** A short name, for a figure or a column. */
  label: string;
  read: (scope: Scope) => Promise<{ cases: Table; byStaff: StaffCount[] }>;
}

export interface Case {
  id: string;
  /** Whom to ask about it. */
  staffId: string;
  staffName: string;
}

interface CheckSpec<Item> extends TableSpec<Item>, Pick<Check, "label"> {
  /** Its cases in scope. */
  rows: (scope: Scope) => Sql;
  orderBy: Sql;
}

const NAME = staffName(`r."staffId"`);

const BY_STAFF = sql`(SELECT coalesce(json_agg(counted), '[]') FROM (
  SELECT "staffId" AS id, ${NAME} AS name, count(*) AS count FROM every r GROUP BY 1) counted)`;

export function check<Item extends Case>({ label, rows, orderBy, ...spec }: CheckSpec<Item>): Check {
  async function read(scope: Scope): ReturnType<Check["read"]> {
    const { items, rowCount, summary } = await readWindow<Item, StaffCount[]>(scope, spec, {
      rows: rows(scope),
      extra: sql`${NAME} AS "staffName"`,
      orderBy,
      summary: BY_STAFF,
    });
    return { cases: cutTable(scope, spec, items, rowCount), byStaff: summary };
  }
  return { label, read };
}

/**
 * Those of some entries that were typed in the period and bear an earlier date. `entries` is a query that ends in its WHERE
 * clause. Asking day by day lets an index pass over every other entry, and OFFSET 0 keeps the planner to that.
 */
export function backDatedIn({ from, to, company: { timeZone } }: Scope, entries: Sql): Sql {
  return sql`(SELECT e.* FROM generate_series(${from}::timestamp, ${to}::timestamp, '1 day') AS day, LATERAL (
    ${entries} AND "on" < day::date
      AND "createdAt" >= day AT TIME ZONE ${timeZone} AND "createdAt" < (day + '1 day') AT TIME ZONE ${timeZone} OFFSET 0) e)`;
}
