import { hash } from "bcryptjs";
import { beforeAll, expect, test, vi } from "vitest";
import { log } from "@/lib/platform/config/log";
import { unsafeDatabase } from "@/lib/platform/db/client";
import { Client } from "@/test/client";
import { openNewDatabase } from "@/test/database";
import { hire, PASSWORD } from "@/test/world";
import { CLIENT_ADDRESS_HEADER } from "./caller";
import { issueFirstAdminLink } from "./first-admin";

beforeAll(openNewDatabase);

const stranger = new Client();
const signIn = (email: string, password: unknown, from = "192.0.2.1") =>
  stranger.send("POST", "/tokens", { email, password }, { [CLIENT_ADDRESS_HEADER]: from });

test("the first-admin link works once, even when used twice at once", async () => {
  const token = new URL((await issueFirstAdminLink())!).searchParams.get("token");
  const create = (email: string) =>
    stranger.send("POST", "/setup", { token, email, firstName: "A", lastName: "B", password: PASSWORD });
  const replies = await Promise.all([create("one@example.test"), create("two@example.test")]);
  expect(replies.map(({ status }) => status).sort()).toEqual([201, 404]);
  expect(await issueFirstAdminLink()).toBeNull();
  expect(await unsafeDatabase().company.findFirst()).toMatchObject({ safeguardsEnabled: false });
});

test("the throttle counts failures only, by address, and forgets them in time", async () => {
  const { email } = await hire("AUDITOR");
  for (let round = 0; round < 6; round += 1) expect((await signIn(email, PASSWORD)).status).toBe(200);
  for (let round = 0; round < 5; round += 1) expect((await signIn(email, "wrong")).status).toBe(401);
  expect((await signIn(email, PASSWORD)).status).toBe(429);
  expect((await signIn(email, PASSWORD, "192.0.2.2")).status).toBe(200);
  await unsafeDatabase().throttle.updateMany({ data: { resetsAt: new Date(0) } });
  expect((await signIn(email, PASSWORD)).status).toBe(200);
});

test("an unknown email, a wrong password and an account with no password get one answer", async () => {
  const [known, bare] = [await hire("AUDITOR"), await hire("AUDITOR")];
  await unsafeDatabase().credential.delete({ where: { userId: bare.id } });
  const { body } = await signIn("nobody@example.test", PASSWORD);
  expect(body.error.code).toBe("UNAUTHENTICATED");
  expect((await signIn(known.email, "wrong")).body).toEqual(body);
  expect((await signIn(bare.email, PASSWORD)).body).toEqual(body);
});

test("no password reaches a log, the audit log or the throttle, after a failed or malformed sign-in", async () => {
  const { email } = await hire("AUDITOR");
  const secret = "tell-nobody-this";
  const logs = (["error", "warn", "info", "debug"] as const).map((level) => vi.spyOn(log, level));
  const replies = [
    await signIn(email, secret),
    await signIn(secret, secret),
    await signIn(email, { secret }),
    await signIn(email, secret.repeat(50)),
    await signIn(email, `${secret}\u0000`),
    await stranger.send("POST", "/tokens", `{"email":"${email}","password":"${secret}"`),
  ];
  expect(replies.map(({ status }) => status)).toEqual([401, 401, 422, 422, 401, 422]);
  const [{ stored }] = await unsafeDatabase().$queryRaw<[{ stored: string }]>`
    SELECT (SELECT json_agg(a)::text FROM "AuditEntry" a) || (SELECT json_agg(t)::text FROM "Throttle" t) AS stored`;
  expect(stored).toContain("session.signInFailed");
  expect(JSON.stringify([stored, replies, logs.map(({ mock }) => mock.calls)])).not.toContain(secret);
});

test("an imported bcrypt hash signs in, and is replaced on first use", async () => {
  const { id, email } = await hire("AUDITOR");
  const [{ credential }, where] = [unsafeDatabase(), { userId: id }];
  await credential.update({ where, data: { passwordHash: await hash("old", 4) } });
  expect((await signIn(email, "wrong")).status).toBe(401);
  expect((await signIn(email, "old")).status).toBe(200);
  expect((await credential.findUniqueOrThrow({ where })).passwordHash).toMatch(/^\$argon2id\$/);
  expect((await signIn(email, "old")).status).toBe(200);
});

test("an expired token is refused", async () => {
  const user = await hire("AUDITOR");
  await unsafeDatabase().session.updateMany({ where: { userId: user.id }, data: { expiresAt: new Date(0) } });
  await user.refused(401, "GET", "/me");
});

test.each(["Password123", "1234567890", "zzzzzzzzzzzzzzz"])(
  "%s is too easy to guess to be chosen",
  async (newPassword) => {
    const officer = await hire("CREDIT_OFFICER");
    const error = await officer.refused(422, "POST", "/me/password", {
      currentPassword: PASSWORD,
      newPassword,
    });
    expect(error.fields.newPassword).toMatch(/easy to guess/);
  },
);
