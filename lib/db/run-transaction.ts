import type { Tx } from "./client";
import { lendToPrisma } from "./lend-to-prisma";
import { pool } from "./pool";
import { rawSqlOver, type Send } from "./raw-sql";

export interface TransactionOptions {
  /** Every statement sees the same moment, so that figures read one after another agree. */
  snapshot?: boolean;
  timeoutMs?: number;
}

type Method = (...args: unknown[]) => Promise<unknown>;
type Methods = Record<string, Method | undefined>;

/** Raw SQL goes straight to the connection. Prisma joins in at the first use of anything else, such as `tx.loan.update`. */
function txOver(send: Send, ended: Promise<void>): Tx {
  let lent: Promise<{ models: Tx }> | undefined;
  const later =
    (holder: (models: Tx) => unknown, method: string): Method =>
    async (...args) =>
      (holder((await (lent ??= lendToPrisma(send, ended))).models) as Methods)[method]?.(...args);
  return new Proxy(rawSqlOver(send) as Tx, {
    get(raw, name: keyof Tx | "then") {
      if (name === "then" || typeof name === "symbol") return undefined;
      if (name in raw) return raw[name];
      if (name.startsWith("$")) return later((models) => models, name);
      return new Proxy({}, { get: (_, method: string) => later((models) => models[name], method) });
    },
  });
}

/** Commits when `work` returns, and otherwise undoes it. Once it has ended, `tx` refuses every statement. */
export async function runTransaction<Result>(
  work: (tx: Tx) => Promise<Result>,
  { snapshot = false, timeoutMs = 30_000 }: TransactionOptions = {},
): Promise<Result> {
  const connection = await pool().connect();
  let [isOpen, isSound, end] = [true, true, (): void => undefined];
  const send: Send = (statement) =>
    isOpen ? connection.query(statement) : Promise.reject(new Error("The transaction has ended"));
  const tx = txOver(send, new Promise((resolve) => (end = resolve)));
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      isSound = false;
      reject(Object.assign(new Error(`A transaction ran past ${timeoutMs} ms`), { code: "ETIMEDOUT" }));
    }, timeoutMs);
  });

  try {
    const begun = connection.query(snapshot ? "BEGIN ISOLATION LEVEL REPEATABLE READ" : "BEGIN");
    const result = await Promise.race([begun.then(() => work(tx)), timeout]);
    isOpen = false;
    // After a failed statement that `work` swallowed, PostgreSQL answers COMMIT by rolling back.
    const { command } = await connection.query("COMMIT");
    if (command !== "COMMIT") throw new Error("A statement had failed, so the transaction was undone");
    return result;
  } catch (error) {
    isOpen = false;
    if (isSound) await connection.query("ROLLBACK").catch(() => (isSound = false));
    throw error;
  } finally {
    clearTimeout(timer);
    end();
    // Closing a connection undoes whatever it still holds.
    connection.release(!isSound);
  }
}
