// Under row-level security, planning a small query costs more than running it. Work whose best plans are the same
// whatever its values, such as reading one record, can have each statement planned once for each connection.
import type pg from "pg";
import type { Tx } from "./client";
import { nameFor, type Send } from "./raw-sql";

/** Each takes memory on every connection. Past this many, further statements are planned each time. */
const MOST_KEPT = 150;

const kept = new Set<string>();
const keeping = new WeakSet<Tx>();

function mayKeep({ text }: pg.QueryConfig): boolean {
  if (kept.size < MOST_KEPT) kept.add(text);
  return kept.has(text);
}

/** Wraps a transaction's `send`. PostgreSQL is told of a change only when a statement needs it. */
export function keepingPlans(send: Send, txOf: () => Tx): Send {
  let isSet = false;
  return (statement) => {
    // With no values, a plan is the same in either mode.
    if (!statement.values?.length) return send(statement);
    const isWanted = keeping.has(txOf()) && mayKeep(statement);
    // If this fails, so does the statement behind it.
    if (isWanted !== isSet)
      send({ text: `SET LOCAL plan_cache_mode = ${isWanted ? "force_generic_plan" : "auto"}` }).catch(
        () => undefined,
      );
    isSet = isWanted;
    return send(isWanted ? { ...statement, name: nameFor(statement.text) } : statement);
  };
}

/** The plans ignore the values, so check them on the benchmark's book. A text search never suits, and a range seldom does. */
export async function withKeptPlans<Result>(tx: Tx, work: () => Promise<Result>): Promise<Result> {
  if (keeping.has(tx)) return work();
  keeping.add(tx);
  return work().finally(() => keeping.delete(tx));
}
