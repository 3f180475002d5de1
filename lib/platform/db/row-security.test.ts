// These go round the operations, and ask the database directly with no filter.
import { beforeAll, expect, test } from "vitest";
import { NO_ORIGIN } from "@/lib/platform/operations/audit";
import { transactAs } from "@/lib/platform/operations/context";
import type { Client } from "@/test/client";
import { createWorld, type World } from "@/test/world";
import type { Tx } from "./client";

let w: World;
let mine: any;
let theirs: any;

beforeAll(async () => {
  w = await createWorld();
  mine = await w.activeLoan();
  await w.repay(mine, "100");
  const member = await w.newMember({ unionId: w.otherUnion.id });
  theirs = await w.otherOfficer.post("/loans", {
    memberId: member.id,
    loanTypeId: w.loanType.id,
    principal: "900",
    instalments: 3,
    submit: true,
  });
  await w.otherSupervisor.post(`/loans/${theirs.id}/approve`);
  await w.otherSupervisor.post(`/loans/${theirs.id}/disburse`, { method: "CASH" });
  await w.repay(theirs, "50", {}, w.otherOfficer);
});

const as = <Result>(who: Client, work: (tx: Tx) => Promise<Result>) =>
  transactAs({ identity: { userId: who.id }, origin: NO_ORIGIN }, ({ tx }) => work(tx));
const distinct = async (who: Client, table: string, column: string) =>
  (await as(who, (tx) => tx.$queryRawUnsafe<any[]>(`SELECT DISTINCT "${column}" AS value FROM "${table}"`)))
    .map((row) => row.value)
    .sort();

test("an unfiltered query as an officer returns only that officer's rows", async () => {
  expect(await distinct(w.officer, "Union", "id")).toEqual([w.union.id]);
  expect(await distinct(w.officer, "Member", "id")).toEqual([mine.memberId]);
  expect(await distinct(w.officer, "Loan", "id")).toEqual([mine.id]);
  for (const table of ["Instalment", "LoanEvent", "LoanStep", "JournalEntry"])
    expect(await distinct(w.officer, table, "loanId"), table).toEqual([mine.id]);
  for (const [table, column] of [
    ["User", "id"],
    ["Session", "userId"],
    ["JournalDay", "staffId"],
    ["JournalRunning", "staffId"],
  ]) {
    expect(await distinct(w.officer, table!, column!), table).toEqual([w.officer.id]);
  }
  expect(await distinct(w.officer, "AuditEntry", "actorId")).toEqual([]);
  expect(await distinct(w.teammate, "Loan", "id")).toEqual([]);
});

test("a supervisor's returns the team's, and an admin's or auditor's everything", async () => {
  expect(await distinct(w.supervisor, "Loan", "id")).toEqual([mine.id]);
  expect(await distinct(w.supervisor, "AuditEntry", "actorId")).toEqual(
    [w.supervisor.id, w.officer.id, w.teammate.id].sort(),
  );
  for (const who of [w.admin, w.auditor])
    expect(await distinct(who, "Loan", "id")).toEqual([mine.id, theirs.id].sort());
});

test("no table is left without row-level security, and none answers when there is no actor", async () => {
  const tables = await w.db.$queryRaw<{ name: string; guarded: boolean; readable: boolean }[]>`
    SELECT tablename::text AS name, rowsecurity AS guarded, has_any_column_privilege('pg_database_owner', quote_ident(tablename), 'SELECT') AS readable
    FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations'`;
  expect(tables.filter(({ guarded }) => !guarded)).toEqual([]);
  await w.db.$transaction(async (tx) => {
    await tx.$executeRaw`SET LOCAL ROLE pg_database_owner`;
    for (const { name } of tables.filter(({ readable }) => readable))
      expect(await tx.$queryRawUnsafe(`SELECT 1 FROM "${name}"`), name).toEqual([]);
  });
});

test("an officer cannot write into another's book, and an auditor into any", async () => {
  expect(await as(w.officer, (tx) => tx.loan.updateMany({ data: { notes: "x" } }))).toEqual({ count: 1 });
  expect(await as(w.auditor, (tx) => tx.loan.updateMany({ data: { notes: "x" } }))).toEqual({ count: 0 });
  const member = { firstName: "A", lastName: "B", unionId: w.otherUnion.id };
  await expect(
    as(w.officer, (tx) => tx.member.createMany({ data: { ...member, officerId: w.otherOfficer.id } })),
  ).rejects.toThrow(/row-level security/);
  await expect(
    as(w.officer, (tx) => tx.member.createMany({ data: { ...member, officerId: w.officer.id } })),
  ).rejects.toThrow(/Member_follows_union/);
  await expect(
    as(w.officer, (tx) =>
      tx.loanStep.createMany({ data: { loanId: theirs.id, kind: "edited", actorId: w.officer.id } }),
    ),
  ).rejects.toThrow(/row-level security/);
});

test("not even an admin can change money events, the journal or the audit log, or read a password hash", async () => {
  for (const table of ["LoanEvent", "JournalEntry", "AuditEntry"]) {
    for (const statement of [`UPDATE "${table}" SET "createdAt" = now()`, `DELETE FROM "${table}"`]) {
      await expect(as(w.admin, (tx) => tx.$executeRawUnsafe(statement))).rejects.toThrow(/permission denied/);
      await expect(w.db.$executeRawUnsafe(statement)).rejects.toThrow(/never changed or deleted/);
    }
  }
  await expect(as(w.admin, (tx) => tx.credential.findMany())).rejects.toThrow(/permission denied/);
});

test("a change and its audit row stand or fall together", async () => {
  const attempt = transactAs(
    { identity: { userId: w.admin.id }, origin: NO_ORIGIN },
    async ({ tx, audit }) => {
      await tx.union.updateMany({ data: { name: "Changed" } });
      audit("union.updated", { reason: "PostgreSQL cannot store \u0000" });
    },
  );
  await expect(attempt).rejects.toThrow();
  expect(await w.db.union.count({ where: { name: "Changed" } })).toBe(0);
});
