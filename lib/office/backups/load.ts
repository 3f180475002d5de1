// Replaces the tables' rows with a backup's, inside the caller's transaction.
// The file's names are only compared with the catalogue's, and its rows only ever reach COPY as data.
import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { isTimeZone } from "@/lib/platform/company/regions";
import { rawSqlOver } from "@/lib/platform/db/raw-sql";
import { dropEverything, listSequences, listTables, withBareTables } from "./catalogue";
import { readContents, type Manifest, type TableEntry } from "./contents";
import { damaged, unusable } from "./errors";
import type { Inspected } from "./inspect";
import { appliedMigrations, applyMigration, type AppliedMigration, type Migration } from "./migrations";

const mismatch = (name: string): Error =>
  unusable(`This backup does not fit the database: they differ over the table ${name}.`);

/** Our own spelling of a table in the backup, with its columns in the backup's order. */
function copyTarget(ours: TableEntry[], theirs: TableEntry): string {
  const table = ours.find(({ name }) => name === theirs.name);
  const columns = new Set(theirs.columns.map((column) => table?.columns.find((own) => own === column)));
  if (!table || columns.has(undefined) || columns.size !== table.columns.length) throw mismatch(theirs.name);
  return `${table.name} (${[...columns].join()})`;
}

async function loadTables(client: pg.Client, backup: Inspected): Promise<void> {
  const tables = await listTables(client);
  const absent = tables.find(({ name }) => !backup.rowCounts.has(name));
  if (absent) throw mismatch(absent.name);
  await withBareTables(client, async () => {
    await client.query(`TRUNCATE ${tables.map(({ name }) => name).join()}`);
    await readContents(backup.contents(), async (table, rows) => {
      const copy = client.query(copyFrom(`COPY ${copyTarget(tables, table)} FROM STDIN (FREEZE)`));
      await pipeline(rows, copy);
      if (copy.rowCount !== backup.rowCounts.get(table.name)) throw damaged(`${table.name} has rows missing`);
    });
  });
}

/** No counter goes back: a receipt printed since the backup must not share its number with a later one. */
async function advanceSequences(client: pg.Client, reached: Manifest["sequences"]): Promise<void> {
  for (const { name, lastValue } of await listSequences(client)) {
    const values = reached
      .filter((sequence) => sequence.name === name)
      .map((sequence) => BigInt(sequence.lastValue));
    const highest = values.reduce((a, b) => (a > b ? a : b), 0n);
    if (highest <= BigInt(lastValue)) continue;
    // A rollback would not undo setval, but for the restart before it.
    await client.query(`ALTER SEQUENCE ${name} RESTART`);
    await client.query("SELECT setval($1, $2)", [name, highest.toString()]);
  }
}

async function applyAll(client: pg.Client, migrations: Migration[]): Promise<void> {
  for (const migration of migrations) {
    await applyMigration(client, migration);
    // As its own commit would have: a table with checks still waiting cannot be altered.
    await client.query("SET CONSTRAINTS ALL IMMEDIATE");
  }
}

/** Every request works out today's date, so under a zone that this server lacks nobody could get in to change it. */
async function requireKnownTimeZone(client: pg.Client): Promise<void> {
  const db = rawSqlOver((statement) => client.query(statement));
  for (const { timeZone } of await db.$queryRaw<{ timeZone: string }[]>`SELECT "timeZone" FROM "Company"`) {
    if (await isTimeZone(db, timeZone)) continue;
    throw unusable(
      `This backup uses the time zone ${timeZone.slice(0, 60)}, which this server does not know. Update Node and PostgreSQL's time zone data, and try again.`,
    );
  }
}

const namesOf = (migrations: AppliedMigration[]): string => migrations.map(({ name }) => name).join();

export async function load(client: pg.Client, backup: Inspected): Promise<void> {
  const applied = namesOf(await appliedMigrations(client));
  if (applied !== namesOf([...backup.had, ...backup.lacks].sort((a, b) => (a.name < b.name ? -1 : 1))))
    throw unusable("The database has been migrated by another version of Potters. Restore with that one.");
  const reached = [...(await listSequences(client)), ...backup.manifest.sequences];

  // An older backup goes into the tables as they were then, and later migrations do to it what they did to live data.
  if (backup.lacks.length > 0) {
    await dropEverything(client);
    await applyAll(client, backup.had);
  }
  await loadTables(client, backup);
  await advanceSequences(client, reached);
  await applyAll(client, backup.lacks);
  if (backup.lacks.length > 0) await advanceSequences(client, reached);
  await requireKnownTimeZone(client);
  await client.query(`ANALYZE ${(await listTables(client)).map(({ name }) => name).join()}`);
}
