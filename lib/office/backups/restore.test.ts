import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { migrate } from "@/cli/postgres/migrate";
import { closeDatabase, unsafeDatabase } from "@/lib/platform/db/client";
import { newBackupFolder, restoreFile } from "@/test/backup-folder";
import { Client } from "@/test/client";
import { createDatabase, openNewDatabase } from "@/test/database";
import { PICTURE } from "@/test/documents";
import { withPassbooks } from "@/test/passbooks";
import { createWorld, expectBooksToAgree, hire, PASSWORD, type World } from "@/test/world";
import { listTables } from "./catalogue";
import { exclusively } from "./connection";
import { readContents, writeContents, type Manifest } from "./contents";
import { unwrap, wrap } from "./envelope";
import { readMigrations } from "./migrations";
import { pathOf, storedBackups } from "./store";
import { withFile, writeWhole } from "./write-whole";

const confirmation = "RESTORE";
const AWKWARD = "Ọlá\t\\. 'quoted' \\N\n\\.\nDROP TABLE \"Loan\"; --";

let world: World;
let folder: string;
let loan: any;
beforeAll(async () => {
  folder = newBackupFolder();
  world = await createWorld();
  loan = await world.activeLoan({ memberId: (await world.newMember({ notes: AWKWARD })).id });
  await world.repay(loan, "2500");
  const { saver, trade } = await withPassbooks(world);
  await trade(await saver("750"), "PURCHASE", 3);
  const officer = `/users/${world.officer.id}`;
  await world.admin.ok("PUT", `${officer}/photo`, PICTURE);
  await world.admin.post(`${officer}/contracts?startsOn=2024-03-01`, PICTURE);
  await world.admin.post(`${officer}/notes`, { text: AWKWARD });
  await world.admin.post("/leave-types", { name: "Pilgrimage" });
});

const run = (sql: string) => exclusively(async (client) => (await client.query(sql)).rows);

/** A fingerprint of each table, but for what a restore itself writes. */
function tables() {
  return exclusively(async (client) => {
    const prints: Record<string, unknown> = {};
    for (const { name } of await listTables(client)) {
      if (/"(AuditEntry|Session)"/.test(name)) continue;
      const kept = name.endsWith('"Sign"') ? `WHERE label <> 'Backups'` : "";
      prints[name] = (
        await client.query(`SELECT md5(string_agg(t::text, '' ORDER BY t::text)) FROM ${name} t ${kept}`)
      ).rows;
    }
    return prints;
  });
}

const rules = () =>
  run(`SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
    UNION ALL SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace
    UNION ALL SELECT pg_get_triggerdef(oid) || tgenabled::text FROM pg_trigger WHERE NOT tgisinternal
    UNION ALL SELECT tablename || policyname FROM pg_policies ORDER BY 1`);

/** A backup with a right checksum and wrong contents. */
async function forge(change: (manifest: Manifest, rows: Map<string, string>) => void) {
  const rows = new Map<string, string>();
  const { manifest } = await withFile(pathOf(await world.admin.post("/backups")), "r", async (file) =>
    readContents((await unwrap(file)).contents(), async ({ name }, chunks) => {
      for await (const chunk of chunks) rows.set(name, (rows.get(name) ?? "") + chunk);
    }),
  );
  change(manifest, rows);
  const file = path.join(folder, "forged");
  const contents = writeContents(manifest, async function* ({ name }) {
    yield Buffer.from(rows.get(name) ?? "");
  });
  await writeWhole(file, wrap(contents, new Date()));
  return file;
}

/** Runs `work` on another database, and comes back. */
async function elsewhere(work: () => Promise<void>) {
  const home = process.env.DATABASE_URL;
  try {
    await work();
  } finally {
    await closeDatabase();
    process.env.DATABASE_URL = home;
  }
}

test("a restore undoes later work, keeps every rule, and its safety copy undoes the restore", async () => {
  const [before, rulesBefore] = [await tables(), await rules()];
  const backup = await world.admin.post("/backups");
  const lost = await world.repay(loan, "100");
  const present = await tables();

  const { safetyCopy } = await world.admin.post(`/backups/${backup.id}/restore`, { confirmation });
  expect(await tables()).toEqual(before);
  expect(await rules()).toEqual(rulesBefore);
  expect((await world.admin.get("/audit-log")).items[0]).toMatchObject({
    action: "backup.restored",
    actorId: world.admin.id,
  });
  expect(await run(`SELECT safeguard, "staffId" FROM "Sign" WHERE label = 'Backups'`)).toEqual([
    { safeguard: "evidenceRemoved", staffId: world.admin.id },
  ]);

  const next = await world.repay(loan, "100");
  expect(next.receiptNumber > lost.receiptNumber).toBe(true);
  await expectBooksToAgree();

  await world.admin.post(`/backups/${safetyCopy.id}/restore`, { confirmation });
  expect(await tables()).toEqual(present);
});

test("backup, wipe and restore gives identical tables, files and audit rows included", async () => {
  const addTable = () =>
    run(
      `CREATE TABLE "Attachment" (id serial, bytes bytea, size int GENERATED ALWAYS AS (length(bytes)) STORED)`,
    );
  await addTable();
  await unsafeDatabase()
    .$executeRaw`INSERT INTO "Attachment" (bytes) VALUES (${randomBytes(1_500_000)}), (NULL)`;
  const [before, log] = [await tables(), await run(`SELECT * FROM "AuditEntry" ORDER BY id`)];
  const backup = await world.admin.post("/backups");
  await run(`DROP TABLE "Attachment"`);

  await elsewhere(async () => {
    await openNewDatabase();
    await addTable();
    await restoreFile(pathOf(backup));
    expect(await tables()).toEqual(before);
    expect((await run(`SELECT * FROM "AuditEntry" ORDER BY id`)).slice(0, -1)).toEqual(log);
    await expectBooksToAgree();

    await world.admin.refused(401, "GET", "/me");
    const admin = new Client(
      (await new Client().post("/tokens", { email: world.admin.email, password: PASSWORD })).token,
    );
    expect((await admin.get(`/members/${loan.memberId}`)).notes).toBe(AWKWARD);
    expect(
      (await admin.post("/members", { unionId: world.union.id, firstName: "A", lastName: "B" })).code,
    ).toBe("MEM000003");
  });
});

test("a session that has ended stays ended, and the admin who restores stays signed in", async () => {
  const leaver = await hire("AUDITOR");
  const backup = await world.admin.post("/backups");
  await unsafeDatabase().session.updateMany({
    where: { userId: leaver.id },
    data: { revokedAt: new Date() },
  });
  const admin = new Client(
    (await new Client().post("/tokens", { email: world.admin.email, password: PASSWORD })).token,
  );
  await admin.post(`/backups/${backup.id}/restore`, { confirmation });
  await leaver.refused(401, "GET", "/me");
  expect((await admin.get("/me")).id).toBe(world.admin.id);
});

test("a backup made while payments arrive is of one moment, and a restore loses none of them", async () => {
  const pay = () => Promise.all(Array.from({ length: 8 }, () => world.repay(loan, "1")));
  const [backup] = await Promise.all([world.admin.post("/backups"), pay()]);
  const [safetyCopy, paid] = await Promise.all([restoreFile(pathOf(backup)), pay()]);
  await expectBooksToAgree();

  const standing = () =>
    unsafeDatabase().loanEvent.count({ where: { id: { in: paid.map(({ id }) => id) } } });
  const afterRestore = await standing();
  await restoreFile(pathOf(safetyCopy));
  expect(afterRestore + (await standing())).toBe(paid.length);
});

test("an encrypted backup travels by download and upload, and opens only with its passphrase", async () => {
  const passphrase = "a long enough phrase";
  const before = await tables();
  const made = await world.admin.post("/backups", { passphrase });
  const { id, isEncrypted } = await world.admin.post(
    "/backups/upload",
    await world.admin.get(`/backups/${made.id}/download`),
  );
  expect(isEncrypted).toBe(true);
  await world.newMember();

  const refusal = async (body: object) =>
    (await world.admin.refused(422, "POST", `/backups/${id}/restore`, body)).code;
  expect(await refusal({ confirmation })).toBe("PASSPHRASE_REQUIRED");
  expect(await refusal({ confirmation, passphrase: "another phrase" })).toBe("WRONG_PASSPHRASE");
  expect(await refusal({ confirmation: "yes", passphrase })).toBe("INVALID_INPUT");
  await world.admin.post(`/backups/${id}/restore`, { confirmation, passphrase });
  expect(await tables()).toEqual(before);
});

describe("a bad backup is refused, and the live data is untouched", () => {
  test.each([
    ["one byte changed", (bytes: Buffer) => bytes.fill(bytes[500]! ^ 1, 500, 501)],
    ["cut short", (bytes: Buffer) => bytes.subarray(0, -40)],
  ])("%s", async (_name, spoil) => {
    const backup = await world.admin.post("/backups");
    const spoilt = spoil(fs.readFileSync(pathOf(backup)));
    fs.writeFileSync(pathOf(backup), spoilt);
    const [before, files] = [await tables(), fs.readdirSync(folder)];
    expect(
      (await world.admin.refused(422, "POST", `/backups/${backup.id}/restore`, { confirmation })).message,
    ).toMatch(/checksum/);
    expect((await world.admin.refused(422, "POST", "/backups/upload", spoilt)).message).toMatch(/checksum/);
    expect([await tables(), fs.readdirSync(folder)]).toEqual([before, files]);
  });

  const [HOLIDAY, COMPANY] = [`public."Holiday"`, `public."Company"`];
  const holiday = (manifest: Manifest) => manifest.tables.find(({ name }) => name === HOLIDAY)!;
  test.each<[string, Parameters<typeof forge>[0], RegExp]>([
    [
      "from a newer release",
      (m) => m.migrations.push({ name: "9999_later", checksum: "0" }),
      /newer Potters/,
    ],
    ["from another build", (m) => (m.migrations[0]!.checksum = "0"), /different build/],
    [
      "with SQL for a column",
      (m) => (holiday(m).columns[0] = `"on") FROM STDIN; DROP TABLE "Loan"; --`),
      /does not fit/,
    ],
    [
      "with a table too many",
      (m) => m.tables.push({ name: "_prisma_migrations", columns: ["id"] }),
      /does not fit/,
    ],
    ["with a table too few", (m) => m.tables.pop(), /does not fit/],
    ["with loans but no members", (_m, rows) => rows.delete(`public."Member"`), /foreign key/],
    [
      "with many rows of nonsense",
      (_m, rows) => rows.set(HOLIDAY, "no date\tx\n".repeat(600_000)),
      /refused this backup's rows/,
    ],
    [
      "in a time zone that this server does not know, which would lock everyone out",
      (_m, rows) => rows.set(COMPANY, rows.get(COMPANY)!.replace("Africa/Lagos", "Africa/Atlantis")),
      /time zone Africa\/Atlantis/,
    ],
    ["with rows after an end mark", (_m, rows) => rows.set(HOLIDAY, "\\.\n2030-01-01\tx\n"), /rows missing/],
  ])("%s", async (_name, change, message) => {
    const file = await forge(change);
    const state = async () => [await tables(), await rules(), await storedBackups()];
    const before = await state();
    await expect(restoreFile(file)).rejects.toMatchObject({
      status: 422,
      message: expect.stringMatching(message),
    });
    expect(await state()).toEqual(before);
  });
});

test("a backup from an older release is migrated as it is restored, or not restored at all", async () => {
  const [backup, before] = [await world.admin.post("/backups"), await tables()];
  const releaseWith = (sql: string) => [...readMigrations(), { name: "9999_later", checksum: "0", sql }];
  const addColumn = `ALTER TABLE "Holiday" ADD COLUMN loans int; INSERT INTO "Holiday" ("on", name, loans) SELECT '2030-01-01', 'x', count(*) FROM "Loan";`;

  await elsewhere(async () => {
    await closeDatabase();
    process.env.DATABASE_URL = await createDatabase();
    await migrate(process.env.DATABASE_URL, releaseWith(addColumn));
    const admin = await hire("ADMIN");
    await admin.get("/me");
    const rulesBefore = await rules();

    await expect(restoreFile(pathOf(backup), releaseWith("SELECT 1 / 0"))).rejects.toThrow(
      /division by zero/,
    );
    await admin.get("/me");

    await restoreFile(pathOf(backup), releaseWith(addColumn));
    expect(await run(`SELECT loans FROM "Holiday"`)).toEqual([{ loans: 1 }]);
    expect(await tables()).toEqual({ ...before, [`public."Holiday"`]: expect.anything() });
    expect(await rules()).toEqual(rulesBefore);
    expect(await migrate(process.env.DATABASE_URL, releaseWith(addColumn))).toEqual([]);
    expect((await (await hire("AUDITOR")).get("/loans")).items).toHaveLength(1);
  });
});

test("a receipt number that was spare at the backup, and used since, is not given out again", async () => {
  await run(`INSERT INTO "SpareReceipt" SELECT nextval('receipt_number')`);
  const backup = await world.admin.post("/backups");
  const printed = await world.repay(loan, "1");
  await world.admin.post(`/backups/${backup.id}/restore`, { confirmation });
  expect((await world.repay(loan, "1")).receiptNumber).not.toBe(printed.receiptNumber);
});

test("maintenance mode stays on through a restore", async () => {
  const { admin, officer } = await createWorld();
  const { id } = await admin.post("/backups");
  await admin.patch("/settings/maintenance", { enabled: true, message: "Back at noon" });
  await admin.post(`/backups/${id}/restore`, { confirmation });
  expect((await officer.refused(503, "GET", "/loans")).message).toBe("Back at noon");
});
