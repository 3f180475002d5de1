import type pg from "pg";
import type { Tx } from "./client";
import { REQUEST_TIMEOUT_MS, serverTimeouts } from "./connection";
import { keepingPlans } from "./kept-plans";
import { pool } from "./pool";
import { prismaInTransaction } from "./prisma-in-transaction";
import { rawSqlOver, type Send } from "./raw-sql";

export interface TransactionOptions {
  /** Every statement sees the same moment, so that figures read one after another agree. */
  snapshot?: boolean;
  /** For work that needs longer than a request gets. A wait for a lock is never longer. */
  timeoutMs?: number;
}

type Method = (...args: unknown[]) => Promise<unknown>;
type Methods = Record<string, Method | undefined>;

/** Raw SQL goes straight to the connection. Prisma joins in at the first use of anything else, such as `tx.loan.update`. */
function txOver(send: Send, ended: Promise<void>): Tx {
  let prisma: Promise<{ models: Tx }> | undefined;
  const later =
    (holder: (models: Tx) => unknown, method: string): Method =>
    async (...args) =>
      (holder((await (prisma ??= prismaInTransaction(send, ended))).models) as Methods)[method]?.(...args);
  return new Proxy(rawSqlOver(send) as Tx, {
    get(raw, name: keyof Tx | "then") {
      if (name === "then" || typeof name === "symbol") return undefined;
      if (name in raw) return raw[name];
      if (name.startsWith("$")) return later((models) => models, name);
      return new Proxy({}, { get: (_, method: string) => later((models) => models[name], method) });
    },
  });
}

/** Statements that are sent in one tick leave in one packet, and so wake PostgreSQL once. */
function sendOn(connection: pg.PoolClient, statement: pg.QueryConfig): Promise<pg.QueryResult> {
  const { stream } = connection.connection;
  stream.cork();
  process.nextTick(() => stream.uncork());
  return connection.query(statement);
}

/** One statement each, which travels with the BEGIN or the COMMIT. */
export interface FirstAndLast<Opened> {
  /** It must be harmless outside a transaction: it is sent before the BEGIN is answered. */
  first: (tx: Tx) => Promise<Opened>;
  /** It must send its statement before it awaits anything. */
  last: (tx: Tx) => Promise<void>;
}

function beginText({ snapshot, timeoutMs }: TransactionOptions): string {
  const begin = snapshot ? "BEGIN ISOLATION LEVEL REPEATABLE READ" : "BEGIN";
  return timeoutMs ? `${begin}; ${serverTimeouts("LOCAL", timeoutMs)}` : begin;
}

/** Commits when `work` returns, and otherwise undoes it. Once it has ended, `tx` refuses every statement. */
export async function runTransaction<Result, Opened = undefined>(
  work: (tx: Tx, opened: Opened) => Promise<Result>,
  { first, last, ...options }: TransactionOptions & Partial<FirstAndLast<Opened>> = {},
): Promise<Result> {
  const askedAt = performance.now();
  const connection = await pool().connect();
  pool().setDeadline(connection, options.timeoutMs ?? REQUEST_TIMEOUT_MS - (performance.now() - askedAt));

  let isOpen = true;
  let isReusable = true;
  let markEnded = (): void => undefined;
  const send: Send = (statement) =>
    isOpen ? sendOn(connection, statement) : Promise.reject(new Error("The transaction has ended"));
  const tx: Tx = txOver(
    keepingPlans(send, () => tx),
    new Promise((resolve) => (markEnded = resolve)),
  );

  // `work` may be waiting on something other than a statement when the deadline destroys the connection.
  let onLost: (error: Error) => void = () => undefined;
  const lost = new Promise<never>((_, reject) => connection.on("error", (onLost = reject)));

  try {
    const begun = Promise.all([send({ text: beginText(options) }), first?.(tx)]);
    const result = await Promise.race([begun.then(([, opened]) => work(tx, opened as Opened)), lost]);
    const closing = last?.(tx);
    isOpen = false;
    // After a failed statement, even one that `work` swallowed, PostgreSQL answers COMMIT by rolling back.
    const [, { command }] = await Promise.all([closing, sendOn(connection, { text: "COMMIT" })]);
    if (command !== "COMMIT") throw new Error("A statement had failed, so the transaction was undone");
    return result;
  } catch (error) {
    isOpen = false;
    await connection.query("ROLLBACK").catch(() => (isReusable = false));
    throw error;
  } finally {
    connection.off("error", onLost);
    markEnded();
    connection.release(!isReusable);
  }
}
