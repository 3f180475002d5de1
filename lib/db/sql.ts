import { Prisma } from "./generated/client";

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
