import { Readable } from "node:stream";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { importOffline } from "@/cli/import-offline";
import { balanceOf } from "@/lib/ledger/balances";
import type { BackupReport } from "@/lib/office/imports/common/views";
import { unsafeDatabase } from "@/lib/platform/db/client";
import { Client } from "@/test/client";
import { openNewDatabase } from "@/test/database";
import { OLD_PASSWORD, oldBook } from "@/test/old-book";
import { createWorld, daysAgo, expectBooksToAgree, travelTo } from "@/test/world";
import { readBackup } from "./read-backup";

afterEach(() => void vi.useRealTimers());

const importText = async (text: string, dryRun = false) =>
  importOffline(await readBackup(Readable.from([Buffer.from(text)])), { dryRun, fileName: null });
const signIn = async (email: string) =>
  new Client((await new Client().post("/tokens", { email, password: OLD_PASSWORD })).token);
const recordsOf = ({ oddities }: BackupReport, what: RegExp) =>
  oddities.find((oddity) => what.test(oddity.what))?.records;
const number = (n: number) => `LN${String(n).padStart(8, "0")}`;
const loan = (n: number) =>
  unsafeDatabase().loan.findUniqueOrThrow({
    where: { loanNumber: number(n) },
    include: { instalments: { orderBy: { number: "asc" } } },
  });

/** Twelve loans of ₦3,000 with ₦1,000 paid on each, and something odd about all but the first. */
function oddBook() {
  const book = oldBook({ loans: 12 });
  const { data } = book;
  const gone = { deletedAt: "2024-06-01T09:00:00.000Z" };
  const change = (table: keyof typeof data, id: string, fields: object) =>
    Object.assign(
      data[table].find((row) => row.id === id)!,
      fields,
    );
  change("repaymentScheduleItems", "loan2item1", { principalDue: "999.98", paidAmount: "-1000" });
  change("repayments", "loan3paid1", { amount: "5000" });
  change("repayments", "loan4paid1", gone);
  change("loans", "loan5", {
    disbursedAt: null,
    startDate: "2090-01-31T00:00:00.000Z",
    loanTypeId: null,
    assignedOfficerId: null,
    processingFeeCollected: false,
  });
  change("loans", "loan6", { status: "CANCELED" });
  change("repayments", "loan6paid1", gone);
  change("loans", "loan7", { unionMemberId: "member1" });
  data.unions.push({ ...data.unions[0], id: "elsewhere", name: "Elsewhere" });
  change("unionMembers", "member8", {
    unionId: "elsewhere",
    phone: "12",
    gender: "Female",
    profileImage: "https://files.old.test/8.png",
  });
  change("loans", "loan9", { status: "WRITTEN_OFF" });
  change("loans", "loan10", { status: "APPROVED", ...gone });
  change("unionMembers", "member10", gone);
  change("loans", "loan11", { status: "COMPLETED" });
  change("loans", "loan12", { status: "PENDING_APPROVAL", processingFeeCollected: false });
  change("repayments", "loan12paid1", gone);
  change("users", "supervisor", { email: "Boss", firstName: null, lastName: null });
  const changedAt = gone.deletedAt;
  data.unionMemberReassignments.push({
    id: "move",
    unionMemberId: "member8",
    oldUnionId: "union1",
    newUnionId: "elsewhere",
    changedByUserId: "admin",
    changedAt,
  });
  data.unionAssignmentHistory.push({
    id: "handover",
    unionId: "union1",
    oldOfficerId: "admin",
    newOfficerId: "officer",
    changedByUserId: "admin",
    reason: "Hired",
    changedAt,
  });
  data.documentTypes.push({ id: "bill", code: "POA", name: "PROOF OF ADDRESS", isActive: true });
  data.loanDocuments.push({
    id: "paper",
    loanId: "loan1",
    documentTypeId: "bill",
    fileUrl: "/uploads/bill.pdf",
    verified: true,
    uploadedByUserId: "officer",
  });
  data.auditLogs.push({
    id: "made",
    actorUserId: "admin",
    action: "USER_CREATED",
    entityId: "officer",
    after: { role: "CREDIT_OFFICER", passwordHash: "$2b$" },
    createdAt: changedAt,
  });
  data.userLoginHistory.push({ id: "in", userId: "officer", loginAt: changedAt, success: true });
  data.userNotes.push({
    id: "note",
    userId: "officer",
    title: "Leave",
    content: "Away in May",
    isPrivate: true,
  });
  data.staffSessions.push({ id: "session" });
  return book;
}

describe("into an empty database", () => {
  const text = oddBook().text();
  let report: BackupReport;
  let preview: BackupReport;
  beforeAll(async () => {
    await openNewDatabase();
    preview = await importText(text, true);
    expect(await unsafeDatabase().user.count()).toBe(0);
    report = await importText(text);
  });

  test("every undeleted repayment is accounted for, as the dry run said, and the books agree", async () => {
    expect(
      report.totals.map(({ label, inFile, imported }) => [label, inFile === imported && imported]),
    ).toEqual([
      ["Principal paid out", "30000.00"],
      ["Repayments not deleted", "13000.00"],
      ["Repaid on loans", "11000.00"],
      ["Overpaid, now members' credit", "2000.00"],
      ["Written off", "2000.00"],
      ["Still owed", "17000.00"],
    ]);
    expect(report.counts).toContainEqual(
      expect.objectContaining({ label: "Repayments", inFile: 12, imported: 9 }),
    );
    expect(report.counts.at(-1)).toMatchObject({
      inFile: 1,
      imported: 0,
      note: expect.stringMatching(/Not imported/),
    });
    expect({ ...preview, id: report.id, dryRun: false }).toEqual(report);
    await expectBooksToAgree();
  });

  test("history posts against opening balances, and only collected fees are income", async () => {
    const accounts = ["STAFF_CASH", "OFFICE_CASH", "BANK", "PENALTY_INCOME", "FEE_INCOME"] as const;
    expect(await Promise.all(accounts.map((account) => balanceOf(unsafeDatabase(), account)))).toEqual([
      0n,
      0n,
      0n,
      0n,
      -450_000n,
    ]);
  });

  test("a schedule keeps its dates, and its last instalment takes the difference", async () => {
    const rows = (await loan(2)).instalments.map(({ dueOn, principalKobo }) => [
      dueOn.toISOString().slice(0, 10),
      principalKobo,
    ]);
    expect(rows).toEqual([
      ["2024-03-11", 99_998n],
      ["2024-03-18", 100_000n],
      ["2024-03-25", 100_002n],
    ]);
  });

  test.each([
    [2, /do not add up/, { status: "ACTIVE" }],
    [2, /below zero/, { paidKobo: 100_000n }],
    [3, /beyond their principal/, { status: "COMPLETED", creditKobo: 200_000n }],
    [4, /^Deleted repayments/, { outstandingKobo: 300_000n }],
    [5, /start in the future/, { disbursedOn: new Date("2090-01-31") }],
    [5, /before their loan's start/, { paidKobo: 100_000n }],
    [5, /no date of disbursement/, { status: "ACTIVE" }],
    [5, /no loan type/, { loanTypeId: null }],
    [5, /no assigned officer/, { assignedOfficerId: expect.any(String) }],
    [5, /fee was not collected/, { feeKobo: 0n, outstandingKobo: 200_000n }],
    [6, /rejected/, { status: "CANCELED", instalments: [] }],
    [7, /several open/, { status: "ACTIVE", borrowerCode: "MEM000001" }],
    [8, /member has left/, { status: "ACTIVE" }],
    [10, /not marked as paid out/, { status: "ACTIVE", deletedAt: null }],
    [11, /bear out/, { status: "ACTIVE" }],
  ])("loan %i comes in, and is reported as %s", async (n, what, expected) => {
    expect(recordsOf(report, what)).toContainEqual(expect.stringContaining(number(n)));
    expect(await loan(n)).toMatchObject(expected);
  });

  test("staff sign in with their old passwords, which are then rehashed, and see their own book", async () => {
    const supervisor = await signIn("boss");
    expect((await supervisor.get("/loans?status=PENDING_APPROVAL")).items).toMatchObject([
      { loanNumber: number(12) },
    ]);
    const credential = await unsafeDatabase().credential.findFirstOrThrow({
      where: { user: { email: "boss" } },
    });
    expect(credential.passwordHash).toMatch(/^\$argon2/);
    expect([recordsOf(report, /no name/), recordsOf(report, /not an address/)]).toEqual([["boss"], ["boss"]]);
  });

  test("the penalty starts the day after the import", async () => {
    const { id } = await loan(1);
    const owed = async () => (await (await signIn("officer@old.test")).get(`/loans/${id}`)).outstanding;
    expect(await owed()).toBe("2000.00");
    travelTo(daysAgo(-1));
    expect(await owed()).toBe("2100.00");
  });

  test("documents, handovers and the audit trail come too, with no secret", async () => {
    const db = unsafeDatabase();
    expect(
      await db.document.findMany({ orderBy: { isVerified: "desc" }, include: { type: true } }),
    ).toMatchObject([
      { externalAddress: "/uploads/bill.pdf", type: { name: "Proof of address" } },
      { externalAddress: "https://files.old.test/8.png" },
    ]);
    expect(await db.assignment.count()).toBe(2);
    const made = await db.auditEntry.findFirstOrThrow({ where: { action: "user.created" } });
    expect([made.recordLabel, made.after, made.createdAt]).toEqual([
      "officer Old",
      { role: "CREDIT_OFFICER" },
      new Date("2024-06-01T09:00:00Z"),
    ]);
    expect(await db.member.findUnique({ where: { code: "MEM000008" } })).toMatchObject({
      phone: null,
      gender: "FEMALE",
      notes: "Phone in the old system: 12",
    });
    expect(await db.staffNote.findMany()).toMatchObject([{ text: "Leave\nAway in May", adminsOnly: true }]);
    expect(JSON.stringify(report)).not.toContain("Away in May");
    expect((await db.company.findFirstOrThrow()).name).toBe("Old Lender");
  });

  test("new numbers continue after the old ones", async () => {
    const officer = await signIn("officer@old.test");
    const { unionId, loanTypeId } = await loan(1);
    const member = await officer.post("/members", { unionId, firstName: "New", lastName: "Comer" });
    const draft = await officer.post("/loans", {
      memberId: member.id,
      loanTypeId,
      principal: "5000",
      instalments: 5,
    });
    expect([member.code, draft.loanNumber]).toEqual(["MEM000013", number(13)]);
  });

  test("the same backup again adds nothing, and a later one is refused", async () => {
    expect(await importText(text)).toMatchObject({ id: null, importedBefore: expect.any(String) });
    await expect(importText(oldBook({ loans: 13 }).text())).rejects.toMatchObject({ status: 409 });
    expect(await unsafeDatabase().loanEvent.count({ where: { kind: "REPAYMENT" } })).toBe(9);
  });
});

test("into a book in use, accounts and numbers that are here already stay as they are", async () => {
  const world = await createWorld();
  const mine = await world.activeLoan();
  const book = oldBook({ loans: 2 });
  book.data.users[0]!.email = world.admin.email.toUpperCase();
  book.data.users[1]!.email = world.auditor.email;

  const orphaned = oldBook();
  orphaned.data.repayments[0]!.loanId = "lost";
  expect((await world.admin.refused(422, "POST", "/imports/old-system", orphaned.text())).message).toMatch(
    /names a loan that is not in the file/,
  );

  const report = await world.admin.post("/imports/old-system", book.text());
  expect(recordsOf(report, /already have an account/)).toEqual([world.admin.email]);
  await new Client().refused(401, "POST", "/tokens", { email: world.admin.email, password: OLD_PASSWORD });
  const officer = await signIn(world.auditor.email.replace("@", "+old@"));
  expect(
    (await officer.get("/loans?sort=loanNumber")).items.map(({ loanNumber }: any) => loanNumber),
  ).toEqual([number(2), number(3)]);
  expect([(await loan(1)).id, (await loan(3)).notes]).toEqual([
    mine.id,
    `Number in the old system: ${number(1)}`,
  ]);
  expect(recordsOf(report, /already set up/)).toEqual(["Old Lender"]);
  expect((await world.admin.get(`/imports/${report.id}`)).report.oddities).toEqual(report.oddities);
  await expectBooksToAgree();
});

test.each([
  ["Asia/Kolkata", "GHS", ["Asia/Kolkata", "GHS"], undefined],
  ["CET", "XOF", ["Africa/Lagos", "NGN"], ["CET", "XOF"]],
])("the old %s and %s are taken only if the settings page would", async (timezone, currency, kept, odd) => {
  await openNewDatabase();
  const book = oldBook();
  Object.assign(book.data.companySettings[0]!, { timezone, currency });
  const report = await importText(book.text());
  const company = await unsafeDatabase().company.findFirstOrThrow();
  expect([company.timeZone, company.currency]).toEqual(kept);
  expect(recordsOf(report, /time zone or currency/)).toEqual(odd);
});

test("an impossible optional value is left out and named, and a file with no audit log warns", async () => {
  await openNewDatabase();
  const book = oldBook({ loans: 3 });
  book.data.auditLogs.length = 0;
  const [first, second] = book.data.unionMembers;
  first!.dateOfBirth = "0085-03-02T00:00:00.000Z";
  second!.dateOfBirth = "2985-03-02T00:00:00.000Z";
  book.data.repayments[0]!.deletedAt = "0024-01-01T00:00:00.000Z";
  const report = await importText(book.text());
  expect(recordsOf(report, /cannot be true/)).toEqual([
    `${first!.code} (row 1 of unionMembers): dateOfBirth "0085-03-02T00:00:00.000Z"`,
    `${second!.code} (row 2 of unionMembers): dateOfBirth "2985-03-02T00:00:00.000Z"`,
    `row 1 of repayments: deletedAt "0024-01-01T00:00:00.000Z"`,
  ]);
  expect(await unsafeDatabase().member.count({ where: { dateOfBirth: null } })).toBe(3);
  expect((await loan(1)).paidKobo).toBe(0n);
  expect(report.warnings).toEqual([expect.stringContaining("includeAuditLogs")]);
});
