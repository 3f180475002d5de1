import type pg from "pg";
import { unsafeDatabase, type Tx } from "./client";
import { pool } from "./pool";
import type { Send } from "./raw-sql";

const NO_TIMEOUT_MS = 2 ** 31 - 1;

/** What Prisma needs of a connection. The transaction is the lender's to begin and end. */
function borrowed(send: Send): pg.PoolClient {
  const ignore = (): void => undefined;
  const query = async (statement: pg.QueryConfig): Promise<Partial<pg.QueryResult>> =>
    /^(BEGIN|COMMIT|ROLLBACK)$/.test(statement.text)
      ? { rows: [], fields: [], rowCount: 0 }
      : send(statement);
  return { query, on: ignore, removeListener: ignore, release: ignore } as unknown as pg.PoolClient;
}

/** Prisma's models on a transaction that is already open, until `ended`. */
export function lendToPrisma(send: Send, ended: Promise<void>): Promise<{ models: Tx }> {
  let isLent = false;
  const lend = (): pg.PoolClient => {
    isLent = true;
    return borrowed(send);
  };
  return new Promise((resolve, reject) => {
    const hold = async (models: Tx): Promise<void> => {
      // On any other connection its queries would escape the transaction, and row-level security with it.
      if (!isLent) throw new Error("Prisma did not take the transaction's connection");
      resolve({ models });
      await ended;
    };
    pool()
      .lending.run(lend, () =>
        unsafeDatabase().$transaction(hold, { maxWait: 15_000, timeout: NO_TIMEOUT_MS }),
      )
      .catch(reject);
  });
}
