// Prisma's raw queries, sent straight to the driver: Prisma's client was the largest item in a payment's profile.
import { createHash } from "node:crypto";
import pg from "pg";
import type { Tx } from "./client";
import { sql, type Sql } from "./sql";

export type Send = (statement: pg.QueryConfig) => Promise<pg.QueryResult>;
export type RawSql = Pick<Tx, "$queryRaw" | "$executeRaw">;

type Parser = (text: string) => unknown;

const { INT8, DATE, TIMESTAMP } = pg.types.builtins;
const INT8_ARRAY = 1016;
const DATE_ARRAY = 1182;

const toDate: Parser = (text) => new Date(text);
const arrayOf =
  (parse: Parser): Parser =>
  (text) =>
    text === "{}"
      ? []
      : text
          .slice(1, -1)
          .split(",")
          .map((item) => (item === "NULL" ? null : parse(item)));

/** As Prisma's models have them: amounts are bigints, and a date is midnight UTC. */
const PARSERS: Record<number, Parser> = {
  [INT8]: BigInt,
  [INT8_ARRAY]: arrayOf(BigInt),
  [DATE]: toDate,
  [DATE_ARRAY]: arrayOf(toDate),
  [TIMESTAMP]: (text) => new Date(`${text}Z`),
};

const types = {
  getTypeParser: (oid: number): Parser => PARSERS[oid] ?? (pg.types.getTypeParser(oid) as Parser),
} as pg.CustomTypesConfig;

/** The driver would write a date in the server's own zone. */
function toParameter(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString();
  return Array.isArray(value) ? value.map(toParameter) : value;
}

const names = new Map<string, string>();

/** The name under which a statement is prepared. */
export function nameFor(text: string): string {
  let name = names.get(text);
  if (!name) names.set(text, (name = createHash("sha256").update(text).digest("hex").slice(0, 24)));
  return name;
}

function statementOf(query: TemplateStringsArray | Sql, parameters: unknown[]): pg.QueryConfig {
  const { text, values } = "raw" in query ? sql(query, ...parameters) : query;
  // The extended protocol runs one statement and no more, even with no parameters.
  const statement = {
    // A hot statement opts in to being parsed once per connection. PostgreSQL then keeps its plan if that is as good.
    name: text.startsWith("/* prepared */") ? nameFor(text) : undefined,
    text,
    values: values.map(toParameter),
    types,
    queryMode: "extended",
  };
  return statement;
}

export function rawSqlOver(send: Send): RawSql {
  const methods = {
    $queryRaw: async (query: TemplateStringsArray | Sql, ...parameters: unknown[]): Promise<unknown[]> =>
      (await send(statementOf(query, parameters))).rows,
    $executeRaw: async (query: TemplateStringsArray | Sql, ...parameters: unknown[]): Promise<number> =>
      (await send(statementOf(query, parameters))).rowCount ?? 0,
  };
  return methods as RawSql;
}
