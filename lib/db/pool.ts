import { AsyncLocalStorage } from "node:async_hooks";
import pg from "pg";
import { log } from "@/lib/log";

/** The app's connections. Prisma draws on them too, or is lent the one that a transaction already holds. */
export class Pool extends pg.Pool {
  readonly lending = new AsyncLocalStorage<() => pg.PoolClient>();

  override connect(): Promise<pg.PoolClient>;
  override connect(callback: Parameters<pg.Pool["connect"]>[0]): void;
  override connect(callback?: Parameters<pg.Pool["connect"]>[0]): Promise<pg.PoolClient> | void {
    if (callback) return super.connect(callback);
    const lend = this.lending.getStore();
    return lend ? Promise.resolve(lend()) : super.connect();
  }
}

/** Next.js loads this module once for each bundle. They share a pool, but Prisma takes only one of its own copy of the driver. */
const pools = ((globalThis as { pottersPools?: Map<unknown, Pool> }).pottersPools ??= new Map<
  unknown,
  Pool
>());

function openPool(): Pool {
  const connectionString = process.env.DATABASE_URL;
  if (!connectionString) throw new Error("DATABASE_URL is not set. Start the app with `potters start`.");
  const opened = new Pool({
    connectionString,
    max: 12,
    // Statements sent together need not wait for each other's replies. Each still runs, and fails, by itself.
    pipeline: true,
    idleTimeoutMillis: 300_000,
    connectionTimeoutMillis: 15_000,
    // Moments and dates are read and written in one form, whatever the server is set to.
    options: "-c timezone=UTC -c datestyle=ISO -c jit=off",
  });
  opened.on("error", (error) => log.warn({ cause: error.message }, "Lost a database connection"));
  // A connection that is lost while in use fails its statement, and is reported from there.
  opened.on("connect", (connection) => connection.on("error", () => undefined));
  return opened;
}

export function pool(): Pool {
  let open = pools.get(pg.Pool);
  if (!open) pools.set(pg.Pool, (open = openPool()));
  return open;
}

export async function closePools(): Promise<void> {
  const open = [...pools.values()];
  pools.clear();
  await Promise.all(open.map((each) => each.end()));
}
