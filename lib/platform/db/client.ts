import { PrismaPg } from "@prisma/adapter-pg";
import { Prisma, PrismaClient } from "@/generated/prisma/client";
import { poolForPrisma } from "./pool";

export { closeDatabase } from "./pool";

export type Tx = Prisma.TransactionClient;

/**
 * Next.js loads this module once for each bundle. A client understands only the SQL fragments
 * of its own copy of Prisma's runtime, so there is one client for each copy.
 */
const clients = ((globalThis as { pottersClients?: Map<unknown, PrismaClient> }).pottersClients ??= new Map<
  unknown,
  PrismaClient
>());

/** The database with no actor and no row-level security: for sign-in, jobs and the command line. */
export function unsafeDatabase(): PrismaClient {
  let client = clients.get(Prisma.Sql);
  if (!client)
    clients.set(Prisma.Sql, (client = new PrismaClient({ adapter: new PrismaPg(poolForPrisma()) })));
  return client;
}
