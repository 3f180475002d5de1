import { randomBytes } from "node:crypto";
import pg from "pg";
import { inject } from "vitest";
import { closeDatabase } from "@/lib/platform/db/client";

export async function asSuperuser(sql: string) {
  const client = new pg.Client(inject("superuserUrl"));
  await client.connect();
  try {
    return await client.query(sql);
  } finally {
    await client.end();
  }
}

/** A new database, owned by a user who is no superuser and cannot create roles. Returns its URL. */
export async function createDatabase({ migrated = true } = {}) {
  const name = `test_${randomBytes(6).toString("hex")}`;
  await asSuperuser(
    `CREATE DATABASE ${name} OWNER lender TEMPLATE ${migrated ? "migrated" : "template0"} STRATEGY FILE_COPY`,
  );
  return Object.assign(new URL(inject("ownerUrl")), { pathname: `/${name}` }).href;
}

/** Points the app at a new, migrated database. */
export async function openNewDatabase() {
  await closeDatabase();
  process.env.DATABASE_URL = await createDatabase();
}
