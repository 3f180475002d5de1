import { Prisma } from "@/generated/prisma/client";

export type Sql = Prisma.Sql;
export const { sql, raw } = Prisma;

/** Joins conditions with AND, skipping those that do not apply. */
export function allOf(conditions: readonly (Sql | false | "" | null | undefined)[]): Sql {
  const present = conditions.filter((condition) => !!condition).map((condition) => sql`(${condition})`);
  return present.length > 0 ? Prisma.join(present, " AND ") : sql`true`;
}

/** Rows as one JSON parameter for `jsonb_to_recordset`, with amounts as exact text. */
export function asJson(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) => (typeof item === "bigint" ? item.toString() : item));
}

/**
 * Ids for a prepared statement. The subquery hides their number from the planner, which would
 * otherwise find a fresh plan cheaper than the kept one, and so plan on every call.
 */
export function idList(ids: readonly string[]): Sql {
  return sql`(SELECT ${ids}::uuid[])::uuid[]`;
}

/**
 * For a JOIN: the row with this id, looked up for each row before it. The planner cannot tell how few those are,
 * and would otherwise read the whole table.
 */
export function lookedUp(table: string, idColumn: string): Sql {
  return raw(`LATERAL (SELECT * FROM "${table}" WHERE id = ${idColumn} OFFSET 0)`);
}
