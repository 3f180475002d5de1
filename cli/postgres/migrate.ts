import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import pg from "pg";
import { Failure, messageOf } from "../failure";
import { PACKAGE_ROOT } from "../package-root";

export const MIGRATIONS_FOLDER = path.join(PACKAGE_ROOT, "prisma", "migrations");

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

/** The table that Prisma's own tools keep, so that they can read this database too. */
const HISTORY_TABLE = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

export function readMigrations(): Migration[] {
  const names = fs.readdirSync(MIGRATIONS_FOLDER).filter((name) => /^\d/.test(name));
  return names.sort().map((name) => {
    // A checkout on Windows may have other line ends, and must give the same checksum.
    const sql = fs
      .readFileSync(path.join(MIGRATIONS_FOLDER, name, "migration.sql"), "utf8")
      .replaceAll("\r\n", "\n");
    return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
  });
}

async function connect(url: string): Promise<pg.Client> {
  if (!/^postgres(ql)?:\/\//.test(url)) throw new Failure("DATABASE_URL must start with postgresql://.");
  let place = "DATABASE_URL";
  try {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 8000 });
    place = `${client.host}:${client.port}`;
    await client.connect();
    return client;
  } catch (error) {
    throw new Failure(`Cannot reach the database at ${place}: ${messageOf(error)}`);
  }
}

async function requireSuitable(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ problem: string | null }>(`SELECT CASE
    WHEN current_setting('server_version_num')::int < 140000 THEN 'Potters needs PostgreSQL 14 or later.'
    WHEN current_setting('server_encoding') <> 'UTF8' THEN 'The database must use the UTF8 encoding.'
    WHEN NOT pg_has_role('pg_database_owner', 'MEMBER') THEN format(
      'The database user must own the database: ALTER DATABASE %I OWNER TO %I;', current_database(), current_user)
    END AS problem`);
  if (rows[0]?.problem) throw new Failure(rows[0].problem);
}

async function pendingMigrations(client: pg.Client, migrations: Migration[]): Promise<Migration[]> {
  const { rows: applied } = await client.query<{ name: string; checksum: string }>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations",
  );
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known)
      throw new Failure(
        `The database is newer than this version of Potters (it has ${name}). Upgrade Potters.`,
      );
    if (known.checksum !== checksum)
      throw new Failure(`Migration ${name} has changed since it was applied to this database.`);
  }
  return migrations.filter(({ name }) => !applied.some((row) => row.name === name));
}

/** Applies the migrations that the database lacks, each in its own transaction, and returns their names. */
export async function migrate(url: string, migrations = readMigrations()): Promise<string[]> {
  const client = await connect(url);
  try {
    await requireSuitable(client);
    await client.query("SELECT pg_advisory_lock(hashtext('potters.migrate'))");
    await client.query(HISTORY_TABLE);
    const pending = await pendingMigrations(client, migrations);
    for (const { name, sql, checksum } of pending) {
      await client.query("BEGIN");
      await client.query(sql).catch((error: unknown) => {
        throw new Failure(`Migration ${name} failed, and was undone: ${messageOf(error)}`);
      });
      await client.query(
        `INSERT INTO _prisma_migrations (id, migration_name, checksum, finished_at, applied_steps_count)
         VALUES (gen_random_uuid(), $1, $2, now(), 1)`,
        [name, checksum],
      );
      await client.query("COMMIT");
    }
    return pending.map(({ name }) => name);
  } finally {
    await client.end();
  }
}
