import { createHash } from "node:crypto";
import { PrismaPg } from "@prisma/adapter-pg";
import { log } from "@/lib/log";
import { Prisma, PrismaClient } from "./generated/client";

export type Tx = Prisma.TransactionClient;

/**
 * Next.js loads this module once for each bundle, and they should share one pool. A client understands
 * only the SQL fragments of its own copy of Prisma's runtime, so there is one client for each copy.
 */
const clients = ((globalThis as { pottersClients?: Map<unknown, PrismaClient> }).pottersClients ??= new Map<
  unknown,
  PrismaClient
>());

const statementNames = new Map<string, string>();

/** A hot statement opts in to being planned once per connection by starting with a `prepared` comment. */
function statementName({ sql }: { sql: string }): string {
  if (!sql.startsWith("/* prepared */")) return "";
  let name = statementNames.get(sql);
  if (!name) statementNames.set(sql, (name = createHash("sha256").update(sql).digest("hex").slice(0, 24)));
  return name;
}

function connect(): PrismaClient {
  const connectionString = process.env.DATABASE_URL;
  if (!connectionString) throw new Error("DATABASE_URL is not set. Start the app with `potters start`.");
  const onError = (error: Error): void => log.warn({ cause: error.message }, "Lost a database connection");
  const adapter = new PrismaPg(
    // The adapter reads and writes moments as UTC, whatever zone the server is set to.
    {
      connectionString,
      max: 12,
      idleTimeoutMillis: 300_000,
      connectionTimeoutMillis: 15_000,
      options: "-c timezone=UTC -c jit=off",
    },
    { statementNameGenerator: statementName, onPoolError: onError, onConnectionError: onError },
  );
  return new PrismaClient({ adapter });
}

/** The database with no actor and no row-level security: for sign-in, jobs and the command line. */
export function unsafeDatabase(): PrismaClient {
  let client = clients.get(Prisma.Sql);
  if (!client) clients.set(Prisma.Sql, (client = connect()));
  return client;
}

export async function closeDatabase(): Promise<void> {
  await Promise.all([...clients.values()].map((client) => client.$disconnect()));
  clients.clear();
}
