import { AsyncLocalStorage } from "node:async_hooks";
import pg from "pg";
import { log } from "@/lib/platform/config/log";
import {
  CONNECT_TIMEOUT_MS,
  Connection,
  LOCK_TIMEOUT_MS,
  REQUEST_TIMEOUT_MS,
  serverTimeouts,
} from "./connection";
import { rawSqlOver } from "./raw-sql";

const SIZE = 12;
const LIMITS = `${serverTimeouts("SESSION", REQUEST_TIMEOUT_MS)}; SET lock_timeout = ${LOCK_TIMEOUT_MS}`;

/** The pool makes every client from our class, but its types do not know that. */
const asConnection = (client: pg.ClientBase): Connection => client as Connection;

/** The app's connections. Prisma draws on them too, or is given the one that a transaction already holds. */
export class Pool extends pg.Pool {
  /** While this is set, `connect` returns the open transaction's connection rather than another. */
  readonly openTransaction = new AsyncLocalStorage<() => pg.PoolClient>();
  private readonly deadlines = new Map<pg.PoolClient, NodeJS.Timeout>();
  private readonly idle = new Set<pg.PoolClient>();

  constructor(connectionString: string) {
    super({
      connectionString,
      Client: Connection as unknown as pg.PoolConfig["Client"],
      max: SIZE,
      // Statements sent together need not wait for each other's replies. Each still runs, and fails, by itself.
      pipeline: true,
      idleTimeoutMillis: 300_000,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      onConnect: (client) => asConnection(client).prepareSession(LIMITS),
    });
    this.on("error", (error) => log.warn({ cause: error.message }, "Lost a database connection"));
    this.on("acquire", (client) => {
      this.idle.delete(client);
      this.setDeadline(client, REQUEST_TIMEOUT_MS);
    });
    this.on("release", (_error, client) => {
      clearTimeout(this.deadlines.get(client));
      this.deadlines.delete(client);
      this.idle.add(client);
    });
    this.on("remove", (client) => this.idle.delete(client));
  }

  /**
   * Destroys a connection that is still held after this long. A server that has gone silent, as after a failover,
   * enforces no timeout of its own. Its idle connections are dead too, so they go rather than each fail a request.
   */
  setDeadline(client: pg.PoolClient, timeoutMs: number): void {
    clearTimeout(this.deadlines.get(client));
    const expire = (): void => {
      for (const suspect of [client, ...this.idle]) asConnection(suspect).destroy();
    };
    this.deadlines.set(client, setTimeout(expire, timeoutMs));
  }

  override connect(): Promise<pg.PoolClient>;
  override connect(callback: Parameters<pg.Pool["connect"]>[0]): void;
  override connect(callback?: Parameters<pg.Pool["connect"]>[0]): Promise<pg.PoolClient> | void {
    if (callback) return super.connect(callback);
    const held = this.openTransaction.getStore();
    return held ? Promise.resolve(held()) : super.connect();
  }
}

/** This module is loaded once for the command and once for each of Next.js's bundles. They all share one pool. */
const shared = globalThis as { pottersPool?: Pool };

export function pool(): Pool {
  if (shared.pottersPool) return shared.pottersPool;
  const connectionString = process.env.DATABASE_URL;
  if (!connectionString) throw new Error("DATABASE_URL is not set. Start the app with `potters start`.");
  return (shared.pottersPool = new Pool(connectionString));
}

/** One statement at a time, with no transaction, no actor and no row-level security. It costs far less than Prisma's. */
export const unsafeStatements = rawSqlOver((statement) => pool().query(statement));

/** Sets this process's share of the connections, before it has opened more. */
export function limitConnections(most: number): void {
  pool().options.max = most;
}

/** The shared pool as one of this bundle's own copy of the driver, which is the only kind that Prisma takes. */
export function poolForPrisma(): pg.Pool {
  const forward =
    (method: "connect" | "query") =>
    (...args: unknown[]): unknown =>
      Reflect.apply(pool()[method], pool(), args);
  return Object.assign(new pg.Pool(), { connect: forward("connect"), query: forward("query") });
}

/** The next query opens a new pool. Prisma holds no connection of its own. */
export async function closeDatabase(): Promise<void> {
  const open = shared.pottersPool;
  shared.pottersPool = undefined;
  await open?.end();
}
