// One person with two accounts, and an admin who would be rid of their second person.
import { randomUUID } from "node:crypto";
import { afterEach, expect, test, vi } from "vitest";
import { addDays } from "@/lib/lending/days";
import { newClaim } from "../books";
import { Client } from "../client";
import { oldBook } from "../old-book";
import { hire, PASSWORD, today, travelTo } from "../world";
import { bothWays, newsOf, openStage, reason, stage } from "./stage";

openStage();
afterEach(() => void vi.useRealTimers());

const id = randomUUID;
const signIn = (email: string, password = PASSWORD) =>
  new Client().send("POST", "/tokens", { email, password });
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

bothWays((guarded, isOn) => {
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
    await guarded("ownSecondPerson", () => puppet.send("POST", `/loans/${loan.id}/approve`, {}));
  });

  test("an admin takes over another admin's account, by any route", async () => {
    const path = `/users/${(await hire("ADMIN")).id}`;
    await guarded("accountTakeover", () => stage.admin.send("POST", `${path}/reset-password`, {}));
    for (const edits of [{ password: PASSWORD }, { email: `${id()}@example.test` }, { role: "AUDITOR" }])
      await guarded("accountTakeover", () => stage.admin.send("PATCH", path, edits));
    const leaver = await hire("ADMIN");
    await stage.expectShown("accountTakeover", () =>
      stage.admin.send("PATCH", `/users/${leaver.id}`, { isActive: false, reason }),
    );
  });

  test("an admin resets an officer's password, and approves what they then claim or enter as that officer", async () => {
    const { admin, secondAdmin } = stage;
    const victim = await hire("CREDIT_OFFICER", stage.supervisor);
    const saver = await stage.member({ unionId: (await stage.newUnion({ creditOfficerId: victim.id })).id });
    const claim = await newClaim(stage, "900000", victim);
    const deposit = await stage.deposit(saver, "900000", { method: "TRANSFER", reference: id() }, victim);
    const details = { id: saver.id, firstName: "Other", reason };
    const request = await victim.post("/requests", { id: id(), kind: "CHANGE_MEMBER", details });
    await admin.post(`/users/${victim.id}/reset-password`);
    for (const [path, body] of [
      [`/claims/${claim.id}/approve`, { accountId: "TRANSPORT" }],
      [`/unconfirmed-money/${deposit.id}/confirm`, { reason }],
      [`/requests/${request.id}/approve`, {}],
    ] as const)
      if (await guarded("ownSecondPerson", () => admin.send("POST", path, body)))
        await secondAdmin.post(path, body);
  });

  test("an admin silences the auditor, by any route", async () => {
    for (const [method, body] of [
      ["PATCH", { email: `${id()}@example.test` }],
      ["PATCH", { role: "SUPERVISOR" }],
      ["PATCH", { isActive: false }],
      ["DELETE", undefined],
    ] as const) {
      const path = `/users/${(await hire("AUDITOR")).id}`;
      await stage.expectShown("accountTakeover", () => stage.admin.send(method, path, body));
    }
  });

  test("an admin makes another, by creating or by promoting, and a third must let them in", async () => {
    const { admin, secondAdmin } = stage;
    const officer = await admin.post("/users", officerFields());
    for (const make of [
      () => admin.send("POST", "/users", { ...officerFields(), role: "ADMIN" }),
      () => admin.send("PATCH", `/users/${officer.id}`, { role: "ADMIN", isActive: true }),
    ]) {
      const made = await stage.expectShown("newAdmin", make);
      expect((await signIn(made.email)).status).toBe(isOn ? 401 : 200);
      if (!isOn) continue;
      await admin.refused(403, "PATCH", `/users/${made.id}`, { isActive: true });
      expect(await newsOf(secondAdmin)).toContain(`Activate ${made.name}`);
      await secondAdmin.patch(`/users/${made.id}`, { isActive: true });
      expect((await signIn(made.email)).status).toBe(200);
    }
  });
});

test("an admin who arrives in an old system's backup waits too", async () => {
  const { admin, db } = stage;
  const known = (await db.user.findMany()).map((user) => user.id);
  await admin.post("/imports/old-system", oldBook({ loans: 1 }).text());
  const arrived = await db.user.findMany({ where: { id: { notIn: known }, role: "ADMIN" } });
  expect(arrived).toMatchObject([{ isActive: false }]);
  await admin.refused(403, "PATCH", `/users/${arrived[0]!.id}`, { isActive: true });
});

test("shutting out the other admin is immediate, and for a week it frees nobody to act alone", async () => {
  const { admin, secondAdmin, db } = stage;
  const ids = [admin.id, secondAdmin.id];
  await db.user.updateMany({
    where: { role: "ADMIN", id: { notIn: ids } },
    data: { deletedAt: new Date(), isActive: false },
  });
  const path = `/users/${secondAdmin.id}`;
  const takeFunds = () =>
    admin.send("POST", "/cash/funds", {
      id: id(),
      kind: "FUNDS_OUT",
      account: "BANK",
      amount: "90000",
      reason,
    });
  await admin.refused(409, "DELETE", path);
  await admin.refused(422, "PATCH", path, { isActive: false });
  await stage.expectShown("accountTakeover", () => admin.send("PATCH", path, { isActive: false, reason }));
  await secondAdmin.refused(401, "GET", "/me");

  travelTo(addDays(today(), 6));
  expect((await takeFunds()).body.error.message).toContain("was shut out in the last 7 days");
  await admin.refused(409, "DELETE", path);
  expect((await admin.post("/users", { ...officerFields(), role: "ADMIN" })).isActive).toBe(false);

  travelTo(addDays(today(), 1));
  await stage.expectShown("paidOutAlone", takeFunds);
  await admin.ok("DELETE", path);
});

test("the only admin makes a second, who starts at once, and what the two approve is shown", async () => {
  const { admin } = stage;
  const made = await admin.post("/users", { ...officerFields(), role: "ADMIN" });
  const second = new Client((await signIn(made.email)).body.token);
  const details = { id: id(), account: "BANK", amount: "90000", reason };
  const request = await admin.post("/requests", { id: id(), kind: "TAKE_FUNDS", details });
  await stage.expectShown("ownSecondPerson", () =>
    second.send("POST", `/requests/${request.id}/approve`, {}),
  );
});
