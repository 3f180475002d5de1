import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import pg from "pg";
import { migrate, readMigrations } from "@/cli/postgres/migrate";
import { closeDatabase, unsafeDatabase } from "@/lib/platform/db/client";
import { Client } from "@/test/client";
import { createDatabase } from "@/test/database";
import { OLD_PASSWORD, oldBook } from "@/test/old-book";
import { createWorld, hire } from "@/test/world";

test("the old system's notes reach their person, a private one only admins, and no report or log has their words", async () => {
  const { admin, auditor, db } = await createWorld();
  const book = oldBook({ loans: 1 });
  const createdAt = "2024-06-01T09:00:00.000Z";
  const note = { userId: "officer", createdByUserId: "supervisor", isPrivate: false, createdAt };
  book.data.userNotes.push(
    { ...note, id: "shared", title: "Late", category: "conduct", content: "Secret one" },
    { ...note, id: "private", content: "Secret two", isPrivate: true },
    { ...note, id: "deleted", content: "Secret three", deletedAt: createdAt },
    { ...note, id: "stray", content: "Secret four", userId: "nobody" },
  );
  book.data.auditLogs.push({
    id: "row",
    action: "CREATED",
    entityId: "shared",
    after: { content: "Secret one" },
    createdAt,
  });
  const report = await admin.post("/imports/old-system", book.text());
  expect(report.counts).toContainEqual(
    expect.objectContaining({ label: "Notes about staff", inFile: 4, imported: 2 }),
  );

  const { token } = await new Client().post("/tokens", {
    email: "supervisor@old.test",
    password: OLD_PASSWORD,
  });
  const officer = await db.user.findFirstOrThrow({ where: { email: "officer@old.test" } });
  expect((await new Client(token).get(`/users/${officer.id}/notes`)).items).toMatchObject([
    { text: "Late (conduct)\nSecret one", authorName: "supervisor Old", createdAt },
  ]);
  expect((await admin.get(`/users/${officer.id}/notes`)).items).toHaveLength(2);
  const elsewhere = [
    await auditor.get(`/imports/${report.id}`),
    await db.auditEntry.findMany({ omit: { id: true } }),
  ];
  expect(JSON.stringify([report, elsewhere])).not.toContain("Secret");

  const copiedWhole = {
    action: "record.created",
    reason: "From the old system",
    after: { content: "Secret five" },
  };
  await db.auditEntry.create({ data: copiedWhole });
  const { items } = await auditor.get("/audit-log?action=record.created");
  expect(items[0]).toMatchObject({ reason: copiedWhole.reason, after: null, changes: [] });
});

test("notes that an earlier import left in its report move to their person, and the rest stay there for admins", async () => {
  await closeDatabase();
  const url = (process.env.DATABASE_URL = await createDatabase({ migrated: false }));
  const all = readMigrations();
  await migrate(
    url,
    all.slice(
      0,
      all.findIndex(({ name }) => name.endsWith("_staff_records")),
    ),
  );
  const id = randomUUID();
  const report = {
    counts: [
      { label: "Staff", inFile: 3, imported: 3 },
      { label: "Notes about staff", inFile: 3, imported: 0 },
    ],
    oddities: [
      { what: "Deleted repayments", records: ["LN00000001"] },
      {
        what: "Notes about staff, which Potters does not keep",
        records: ["Ada Obi: Leave: Secret one", "Musa Bello: Secret two", "Since Renamed: Secret three"],
      },
    ],
  };
  const client = new pg.Client(url);
  await client.connect();
  await client.query(`INSERT INTO "User" (email, "firstName", "lastName", role) VALUES
    ('a@old.test', 'Ada', 'Obi', 'CREDIT_OFFICER'), ('b@old.test', 'Musa', 'Bello', 'SUPERVISOR'), ('c@old.test', 'Musa', 'Bello', 'SUPERVISOR')`);
  await client.query(
    `INSERT INTO "ImportRun" (id, kind, fingerprint, summary, report) VALUES ($1, 'old-system', '', '', $2)`,
    [id, report],
  );
  await client.end();
  await migrate(url, all);

  const ada = await unsafeDatabase().user.findFirstOrThrow({ where: { firstName: "Ada" } });
  expect(await unsafeDatabase().staffNote.findMany()).toMatchObject([
    { staffId: ada.id, text: "Leave: Secret one", adminsOnly: true },
  ]);
  expect((await (await hire("ADMIN")).get(`/imports/${id}`)).report).toMatchObject({
    counts: [{ imported: 3 }, { imported: 1 }],
    oddities: [report.oddities[0], { records: ["Musa Bello: Secret two", "Since Renamed: Secret three"] }],
  });
  expect((await (await hire("AUDITOR")).get(`/imports/${id}`)).report.oddities).toEqual([report.oddities[0]]);
});
