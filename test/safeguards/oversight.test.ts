import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { addDays } from "@/lib/lending/days";
import { mailSignsDaily } from "@/lib/oversight/signs/daily-mail";
import { NO_ORIGIN } from "@/lib/platform/operations/audit";
import { OPERATIONS } from "@/lib/server/registry";
import { Client } from "../client";
import { oldBook } from "../old-book";
import { savingsEntry, savingsPath } from "../passbooks";
import { hire, PASSWORD, today, travelTo } from "../world";
import { bothWays, openStage, reason, stage } from "./stage";

openStage();
afterEach(() => void vi.useRealTimers());

const id = randomUUID;
const signIn = (email: string, password = PASSWORD) =>
  new Client().send("POST", "/tokens", { email, password });
const newsOf = async (reader: Client) =>
  JSON.stringify([await reader.get("/notices"), await reader.get("/notices/waiting")]);
const officerFields = () => ({
  email: `${id()}@example.test`,
  firstName: "New",
  lastName: id(),
  role: "CREDIT_OFFICER",
  password: PASSWORD,
  mustChangePassword: false,
});

test("a supervisor makes an officer, applies as them, and approves", async () => {
  const { supervisor, admin } = stage;
  const made = await stage.expectShown("newAccount", () =>
    supervisor.send("POST", "/users", officerFields()),
  );
  expect(await newsOf(admin)).toContain(made.name);
  const puppet = new Client((await signIn(made.email)).body.token);
  const union = await supervisor.post("/unions", { name: "Invented", creditOfficerId: made.id });
  const member = await puppet.post("/members", { unionId: union.id, firstName: "No", lastName: "Body" });
  const loan = await puppet.post("/loans", {
    memberId: member.id,
    loanTypeId: stage.loanType.id,
    principal: "300000",
    instalments: 4,
    submit: true,
  });
  await stage.expectShown("ownSecondPerson", () => supervisor.send("POST", `/loans/${loan.id}/approve`, {}));
});

test("with safeguards on, an admin activates the account, and the supervisor's password never works", async () => {
  const { supervisor, admin } = stage;
  await stage.turn(true);
  const made = await supervisor.post("/users", { ...officerFields(), isActive: true });
  expect(made.isActive).toBe(false);
  expect(await newsOf(admin)).toContain(`Activate ${made.name}`);
  await admin.patch(`/users/${made.id}`, { isActive: true });
  expect(await newsOf(admin)).not.toContain(`Activate ${made.name}`);
  expect((await signIn(made.email)).status).toBe(401);
  expect((await supervisor.refused(409, "POST", `/users/${made.id}/invite`, {})).code).toBe("SAFEGUARD");
});

bothWays((guarded) => {
  test("an admin sets a supervisor's password, and approves their own loan as them", async () => {
    const { admin } = stage;
    const victim = await hire("SUPERVISOR");
    const union = await stage.newUnion({ creditOfficerId: (await hire("CREDIT_OFFICER", victim)).id });
    const memberId = (await stage.member({ unionId: union.id })).id;
    const loan = await admin.post("/loans", {
      memberId,
      loanTypeId: stage.loanType.id,
      principal: "5000",
      instalments: 4,
      submit: true,
    });
    await admin.patch(`/users/${victim.id}`, { password: PASSWORD, mustChangePassword: false });
    const puppet = new Client((await signIn(victim.email)).body.token);
    expect(await newsOf(puppet)).toContain("changed your password");
    await stage.expectShown("ownSecondPerson", () => puppet.send("POST", `/loans/${loan.id}/approve`, {}));
  });

  test("an admin takes over another admin's account, by any route", async () => {
    const path = `/users/${(await hire("ADMIN")).id}`;
    await guarded("accountTakeover", () => stage.admin.send("POST", `${path}/reset-password`, {}));
    for (const edits of [{ password: PASSWORD }, { email: `${id()}@example.test` }, { role: "AUDITOR" }])
      await guarded("accountTakeover", () => stage.admin.send("PATCH", path, edits));
    const leaver = await hire("ADMIN");
    await stage.expectShown("accountTakeover", () =>
      stage.admin.send("PATCH", `/users/${leaver.id}`, { isActive: false }),
    );
  });

  test("a deleted snapshot is only hidden, and auditors still read it", async () => {
    const { admin, auditor } = stage;
    const path = `/report-snapshots/${(await admin.post("/report-snapshots", { name: "trial-balance" })).id}`;
    await stage.expectShown("evidenceRemoved", () => admin.send("DELETE", path));
    await admin.refused(404, "GET", path);
    expect(await auditor.get(path)).toMatchObject({ isDeleted: true, report: { name: "trial-balance" } });
  });
});

test("tightening is quiet, and each loosening is a sign that tells admins and auditors", async () => {
  const { admin, secondAdmin, auditor } = stage;
  const path = "/settings/safeguards";
  await stage.turn(false);
  expect(await admin.get(path)).toMatchObject({ enabled: false, payoutLimit: "20000.00" });
  expect((await admin.patch(path, { enabled: true, payoutLimit: "10000" })).warnings).toBeUndefined();
  await stage.expectShown("loosened", () => admin.send("PATCH", path, { payoutLimit: "20000" }));
  await stage.expectShown("loosened", () => admin.send("PATCH", "/settings/company", { backdateDays: 30 }));
  await stage.expectShown("loosened", () => admin.send("PATCH", path, { enabled: false }));
  for (const reader of [secondAdmin, auditor]) expect(await newsOf(reader)).toContain("turns safeguards off");
  expect(await stage.supervisor.get("/signs?safeguard=loosened")).toMatchObject({ items: [] });
});

test("a form's first try saves nothing if it has warnings, and its second goes through once", async () => {
  const saver = await stage.holder("50000");
  const input = { ...savingsEntry("WITHDRAWAL", "50000"), memberId: saver.id };
  const send = (warnsFirst: boolean) =>
    OPERATIONS.recordSavings.invoke({
      identity: { userId: stage.supervisor.id },
      origin: NO_ORIGIN,
      warnsFirst,
      readInput: () => input,
    });
  const before = await stage.countOf("paidOutAlone");
  await expect(send(true)).rejects.toMatchObject({
    code: "WARNINGS",
    message: expect.stringContaining("₦50,000.00"),
  });
  expect(await stage.saved(saver)).toBe("50000.00");
  await send(false);
  await expect(send(true)).resolves.toMatchObject({ id: input.id });
  expect(await stage.countOf("paidOutAlone")).toBe(before + 1);
});

test("the report leads with the most money, until someone who had no hand in it looks into it", async () => {
  const { admin, secondAdmin, supervisor, auditor } = stage;
  await admin.post(savingsPath(await stage.holder("9000000")), savingsEntry("WITHDRAWAL", "9000000"));
  const first = async () => (await auditor.get("/reports/exceptions")).tables[0].rows[0].id;
  expect(await first()).toBe(admin.id);
  const [sign] = (await auditor.get("/signs")).items;
  expect(sign).toMatchObject({ safeguard: "paidOutAlone", amount: "9000000.00", mayLookInto: false });

  const path = `/signs/${sign.id}/look-into`;
  expect(await admin.post(path, { safeguard: sign.safeguard, note: "It was fine" })).toMatchObject({
    isOpen: true,
  });
  expect(await first()).toBe(admin.id);
  await supervisor.post(path, { safeguard: sign.safeguard, note: "Rang the member" });
  await secondAdmin.refused(409, "POST", path, { safeguard: sign.safeguard, note: reason });
  expect(await first()).not.toBe(admin.id);
  expect(JSON.stringify(await auditor.get("/reports/exceptions"))).toContain("Rang the member");

  const [own] = (await supervisor.get(`/signs?staffId=${supervisor.id}`)).items;
  await supervisor.refused(403, "POST", `/signs/${own.id}/look-into`, {
    safeguard: own.safeguard,
    note: reason,
  });
});

test("a team's own supervisor sees what a cover did", async () => {
  const { admin, supervisor, otherSupervisor: cover } = stage;
  const saver = await stage.holder("70000");
  const leave = await supervisor.post("/leave", {
    kind: "ANNUAL",
    startsOn: today(),
    endsOn: today(),
  });
  await admin.post(`/leave/${leave.id}/approve`, { coverId: cover.id });
  await cover.post(savingsPath(saver), savingsEntry("WITHDRAWAL", "70000"));
  expect((await supervisor.get(`/signs?staffId=${cover.id}`)).items).toMatchObject([
    { amount: "70000.00", mayLookInto: true },
  ]);
  const { tables } = await supervisor.get("/reports/exceptions");
  expect(tables.find(({ key }: any) => key === "underCover").rows).toMatchObject([
    { values: { what: "Withdrawal", amount: "70000.00" } },
  ]);
});

test("savings or an old system that are imported into live books are shown", async () => {
  const before = await stage.countOf("importedMoney");
  await stage.admin.post("/imports/savings", `Member code,Balance\n${(await stage.member()).code},800000`);
  expect(await stage.countOf("importedMoney")).toBe(before + 1);
  await stage.admin.post("/imports/old-system", oldBook({ loans: 2 }).text());
  expect(await stage.countOf("importedMoney")).toBe(before + 2);
});

test("admins and auditors get one mail a day, and each sign is in only one", async () => {
  const { db, admin, auditor, supervisor } = stage;
  await db.company.updateMany({ data: { sendsMail: true } });
  const mailTo = ({ email }: Client) =>
    db.mail.findMany({ where: { template: "newSigns", toAddress: email } });
  for (const day of [addDays(today(), 1), addDays(today(), 1), addDays(today(), 2)]) {
    travelTo(day);
    await mailSignsDaily();
  }
  for (const reader of [admin, auditor])
    expect(await mailTo(reader)).toMatchObject([
      { values: { signs: expect.stringMatching(/^- .*₦9,000,000.00/) } },
    ]);
  expect(await mailTo(supervisor)).toEqual([]);
});

test("the owner's page has every safeguard's row, as it is declared", async () => {
  const { safeguards } = await stage.admin.get("/settings/safeguards");
  const rows = safeguards.map(
    ({ title, shown, stopped }: any) => `| ${title} | ${shown} | ${stopped ?? ""} |`,
  );
  const page = readFileSync("docs/reference/safeguards.md", "utf8");
  const table = ["| Safeguard | Always shown | With safeguards on |", "| --- | --- | --- |", ...rows].join(
    "\n",
  );
  // After declaring a safeguard, run this file with `-u`, which rewrites the table.
  await expect(page.replace(/^\| Safeguard \|.*(\n\|.*)*/m, () => table)).toMatchFileSnapshot(
    "../../docs/reference/safeguards.md",
  );
});
