// Accounts that their maker may still hold, long after making them.
import { randomUUID } from "node:crypto";
import { afterEach, expect, test, vi } from "vitest";
import { addDays } from "@/lib/lending/days";
import { unsafeIssueLink } from "@/lib/people/sign-in/links";
import { Client } from "../client";
import { oldBook } from "../old-book";
import { hire, PASSWORD, today, travelTo } from "../world";
import { openStage, stage } from "./stage";

openStage();
afterEach(() => void vi.useRealTimers());

const signIn = async (email: string) =>
  new Client((await new Client().post("/tokens", { email, password: PASSWORD })).token);
const make = (by: Client, role: string, fields = {}) =>
  by.post("/users", {
    email: `${randomUUID()}@example.test`,
    firstName: "New",
    lastName: randomUUID(),
    role,
    password: PASSWORD,
    mustChangePassword: false,
    ...fields,
  });
const vouch = (by: Client, { id, email }: any) => by.send("POST", `/users/${id}/vouch`, { email });
const signsOn = async ({ id }: any) =>
  (await stage.auditor.get(`/signs?safeguard=unvouchedAccounts&staffId=${id}`)).items;
const trayOf = async (reader: Client) => JSON.stringify(await reader.get("/inbox?tray=vouching"));

/** As if each account so far had been made that many days earlier. */
async function age(days: number) {
  await stage.db.$transaction([
    stage.db.$executeRaw`ALTER TABLE "GivenAccess" DISABLE TRIGGER append_only`,
    stage.db.$executeRaw`UPDATE "GivenAccess" SET "on" = "on" - ${days}::int`,
    stage.db.$executeRaw`ALTER TABLE "GivenAccess" ENABLE TRIGGER append_only`,
  ]);
}

test("an admin's invented staff are shown from the 31st day, until another admin vouches for each", async () => {
  const { secondAdmin, auditor, supervisor } = stage;
  const maker = await hire("ADMIN");
  const made = [await make(maker, "SUPERVISOR"), await make(maker, "CREDIT_OFFICER")];
  await age(30);
  expect(await signsOn(maker)).toEqual([]);
  await age(1);
  expect(await signsOn(maker)).toMatchObject([{ what: expect.stringContaining("for 2 of") }]);
  const listed = async (reader: Client) =>
    (await reader.get("/users?isUnvouched=true")).items.map(({ id }: any) => id);
  expect((await listed(auditor)).sort()).toEqual(made.map(({ id }) => id).sort());
  expect(await listed(supervisor)).toEqual([]);
  expect(await trayOf(maker)).not.toContain(made[0].name);
  expect(await trayOf(secondAdmin)).toContain(made[0].name);

  expect(JSON.stringify(await secondAdmin.get("/inbox?tray=signs"))).toContain("for 2 of");

  expect((await vouch(maker, made[0])).status).toBe(403);
  expect((await vouch(secondAdmin, { ...made[0], email: "other@example.test" })).status).toBe(422);
  for (const user of made) expect((await vouch(secondAdmin, user)).status).toBeLessThan(300);
  expect(await signsOn(maker)).toEqual([]);
  expect((await vouch(secondAdmin, made[0])).status).toBe(409);

  await maker.post(`/users/${made[0].id}/reset-password`);
  await age(31);
  expect(await signsOn(maker)).toHaveLength(1);
});

test("an account that is used and then shut or deleted is still shown, and one that was never used is not", async () => {
  const maker = await hire("ADMIN");
  const [shut, deleted, unused] = [
    await make(maker, "SUPERVISOR"),
    await make(maker, "SUPERVISOR"),
    await make(maker, "SUPERVISOR"),
  ];
  for (const { email } of [shut, deleted]) await signIn(email);
  for (const { id } of [shut, unused]) await maker.patch(`/users/${id}`, { isActive: false });
  await maker.ok("DELETE", `/users/${deleted.id}`);
  await age(31);
  expect(await signsOn(maker)).toMatchObject([
    { what: expect.stringMatching(/for 2 of .* Used and then shut: 2\.$/) },
  ]);
  travelTo(addDays(today(), 62));
  expect(await signsOn(maker)).toEqual([]);
});

test("admins whom one person made cannot clear each other, and looking into it lasts only the month", async () => {
  const maker = await hire("ADMIN");
  const [first, second] = [await make(maker, "ADMIN"), await make(maker, "ADMIN")];
  const puppet = await signIn(second.email);
  const third = await make(puppet, "ADMIN");
  await age(31);
  for (const by of [puppet, await signIn(first.email), await signIn(third.email)])
    expect((await vouch(by, first)).status).toBe(403);

  const [sign] = await signsOn(maker);
  expect(sign.what).toContain("including an admin's");
  await puppet.post(`/signs/${sign.id}/look-into`, { safeguard: sign.safeguard, note: "All is well" });
  expect(await signsOn(maker)).toEqual([]);
  travelTo(addDays(today(), 31));
  expect(await signsOn(maker)).toHaveLength(1);
});

test("staff who arrive in an old system's backup are the importer's own accounts", async () => {
  const importer = await hire("ADMIN");
  await importer.post("/imports/old-system", oldBook({ loans: 1 }).text());
  await age(31);
  expect(await signsOn(importer)).toHaveLength(1);
});

test("a supervisor gives their own email for an officer, whom an admin activates and invites", async () => {
  const { supervisor, admin, db } = stage;
  await stage.turn(true);
  await db.company.updateMany({ data: { sendsMail: true } });
  const made = await make(supervisor, "CREDIT_OFFICER");
  await admin.patch(`/users/${made.id}`, { isActive: true });
  expect(await trayOf(admin)).toContain(made.name);
  expect(await admin.get(`/users/${made.id}/summary`)).toMatchObject({ givenByNames: [expect.any(String)] });
  await admin.post(`/users/${made.id}/invite`);
  const token = await unsafeIssueLink(db, made.id, "INVITATION");
  await new Client().post("/reset-password", { token, password: PASSWORD });

  const puppet = await signIn(made.email);
  const union = await supervisor.post("/unions", { name: "Invented", creditOfficerId: made.id });
  async function applyAndApprove() {
    const memberId = (await stage.member({ unionId: union.id })).id;
    const terms = { loanTypeId: stage.loanType.id, principal: "300000", instalments: 4 };
    const loan = await puppet.post("/loans", { memberId, ...terms, submit: true });
    return supervisor.send("POST", `/loans/${loan.id}/approve`, {});
  }
  await age(200);
  await stage.expectShown("ownSecondPerson", applyAndApprove);
  await vouch(admin, made);
  expect(JSON.stringify((await applyAndApprove()).body)).not.toContain("exceptions report");
});
