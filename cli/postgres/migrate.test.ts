import pg from "pg";
import { expect, test } from "vitest";
import { asSuperuser, createDatabase } from "@/test/database";
import { migrate, readMigrations } from "./migrate";

const ALL = readMigrations();
const extra = (sql: string) => ({ name: "9999_extra", sql, checksum: "0" });

test("two copies that start at once apply each migration once", async () => {
  const url = await createDatabase({ migrated: false });
  const applied = await Promise.all([migrate(url), migrate(url)]);
  expect(applied.flat()).toEqual(ALL.map(({ name }) => name));
});

test("a changed migration, or a database from a later version, is refused", async () => {
  const url = await createDatabase();
  await expect(
    migrate(
      url,
      ALL.map((migration) => ({ ...migration, checksum: "other" })),
    ),
  ).rejects.toThrow(/has changed/);
  await migrate(url, [...ALL, extra("SELECT 1")]);
  await expect(migrate(url)).rejects.toThrow(/newer than this version/);
});

test("a migration that fails leaves nothing behind", async () => {
  const url = await createDatabase();
  await expect(migrate(url, [...ALL, extra("CREATE TABLE half (id int); SELECT 1/0")])).rejects.toThrow(
    /was undone/,
  );
  const client = new pg.Client(url);
  await client.connect();
  expect((await client.query("SELECT to_regclass('half') AS found")).rows).toEqual([{ found: null }]);
  await client.end();
});

test("a user who does not own the database is told how to", async () => {
  const url = await createDatabase({ migrated: false });
  await asSuperuser(`ALTER DATABASE ${new URL(url).pathname.slice(1)} OWNER TO postgres`);
  await expect(migrate(url)).rejects.toThrow(/ALTER DATABASE \w+ OWNER TO lender/);
});
