import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { drawPage } from "@/cli/demo/pictures";
import { addDays } from "@/lib/lending/days";
import { NO_ORIGIN } from "@/lib/platform/operations/audit";
import { transactAs } from "@/lib/platform/operations/context";
import type { Client } from "@/test/client";
import { PICTURE } from "@/test/documents";
import { leaveOf, sendAway, titles, unfiltered } from "@/test/leave";
import { createWorld, hire, today, type World } from "@/test/world";

let w: World;
let secondAdmin: Client;
beforeAll(async () => {
  w = await createWorld();
  secondAdmin = await hire("ADMIN");
  // Throughout, the other supervisor covers for the officer's own.
  await sendAway(w, w.supervisor, w.otherSupervisor, 0, 1);
});

const runAs = (who: Client, statement: string) =>
  transactAs({ identity: { userId: who.id }, origin: NO_ORIGIN }, ({ tx }) =>
    tx.$executeRawUnsafe(statement),
  );
const wholeAuditLog = async () => JSON.stringify(await w.db.auditEntry.findMany({ omit: { id: true } }));

describe("the directory", () => {
  test("gives an officer every active colleague's name, role and work phone, and nothing else", async () => {
    await w.otherOfficer.patch(`/users/${w.otherOfficer.id}`, {
      phone: "0803 111 2222",
      workPhone: "0809 555 0142",
    });
    const gone = await hire("CREDIT_OFFICER");
    await w.admin.patch(`/users/${gone.id}`, { isActive: false });

    const { items } = await w.officer.get("/directory");
    expect(items).toHaveLength(8);
    expect((await w.officer.get("/directory?q=0809 555 0142")).items).toEqual([
      {
        id: w.otherOfficer.id,
        name: expect.stringMatching(/^Test /),
        role: "CREDIT_OFFICER",
        workPhone: "+2348095550142",
        photoVersion: null,
      },
    ]);
    expect(JSON.stringify(items)).not.toMatch(/8031112222|@/);
    await w.officer.refused(404, "GET", `/users/${w.otherOfficer.id}`);
  });

  test("cannot be searched by what it leaves out", async () => {
    for (const q of ["08031112222", "example.test"])
      expect((await w.officer.get(`/directory?q=${q}`)).items).toEqual([]);
  });
});

describe("a photo", () => {
  const path = (who: Client) => `/users/${who.id}/photo`;

  test("is seen by every colleague while its owner is active, and kept by a browser only under its version", async () => {
    const person = await hire("CREDIT_OFFICER", w.supervisor);
    const { photoVersion } = await person.ok("PUT", path(person), PICTURE);
    const kept = await w.otherOfficer.send("GET", `${path(person)}?v=${photoVersion}`);
    expect([kept.body, kept.headers.get("cache-control")]).toEqual([
      PICTURE,
      expect.stringContaining("private, max-age"),
    ]);
    expect((await w.otherOfficer.send("GET", `${path(person)}?v=old`)).headers.get("cache-control")).toBe(
      "no-store",
    );

    await w.admin.patch(`/users/${person.id}`, { isActive: false });
    await w.otherOfficer.refused(404, "GET", path(person));
    expect(await w.supervisor.get(path(person))).toEqual(PICTURE);
    await w.admin.ok("DELETE", path(person));
    await w.admin.refused(404, "GET", path(person));
    expect((await w.admin.get(`/users/${person.id}`)).photoVersion).toBeNull();
  });

  test("is changed only by its owner or an admin, to a picture of at most 1 MB", async () => {
    await w.officer.ok("PUT", path(w.officer), PICTURE);
    for (const who of [w.supervisor, w.auditor]) {
      await who.refused(403, "PUT", path(w.officer), PICTURE);
      await who.refused(403, "DELETE", path(w.officer));
      expect(await runAs(who, `DELETE FROM "StaffPhoto"`)).toBe(0);
    }
    await w.officer.refused(422, "PUT", path(w.officer), "<svg onload='alert(1)'/>");
    await w.officer.refused(413, "PUT", path(w.officer), Buffer.concat([PICTURE, Buffer.alloc(2 ** 20)]));
  });
});

describe("notes", () => {
  const path = (who: Client) => `/users/${who.id}/notes`;
  const texts = async (reader: Client, who: Client) =>
    (await reader.get(path(who))).items.map(({ text }: any) => text).sort();
  let fromAdmin: any;
  beforeAll(async () => {
    await w.supervisor.post(path(w.officer), { text: "Secret: late twice" });
    fromAdmin = await w.admin.post(path(w.officer), { text: "Secret: warned" });
    await w.admin.post(path(w.officer), { text: "Secret: for admins", adminsOnly: true });
    await secondAdmin.post(path(w.admin), { text: "Secret: on an admin" });
  });

  test("are read by admins and the person's supervisor, and not by the person, a cover or an auditor", async () => {
    expect(await texts(w.admin, w.officer)).toHaveLength(3);
    expect(await texts(w.supervisor, w.officer)).toEqual(["Secret: late twice", "Secret: warned"]);
    await w.otherSupervisor.get(`/unions/${w.union.id}`);
    await w.otherSupervisor.refused(404, "GET", path(w.officer));
    for (const who of [w.officer, w.supervisor, w.admin]) await who.refused(403, "GET", path(who));

    for (const who of [w.officer, w.teammate, w.otherSupervisor, w.auditor])
      expect(await unfiltered(who, "StaffNote")).toEqual([]);
    expect(await unfiltered(w.supervisor, "StaffNote")).toHaveLength(2);
    expect(await unfiltered(w.admin, "StaffNote", "staffId")).toEqual([w.officer.id]);
  });

  test("on an admin stay hidden while they view the app as another admin", async () => {
    await w.admin.post(`/users/${secondAdmin.id}/masquerade`, { reason: "To look" });
    await w.admin.refused(403, "GET", path(w.admin));
    await w.admin.ok("DELETE", "/me/masquerade");
  });

  test("are deleted by their author or an admin, and never rewritten", async () => {
    await w.supervisor.refused(403, "DELETE", `/staff-notes/${fromAdmin.id}`);
    await w.supervisor.refused(422, "POST", path(w.officer), { text: "Hidden", adminsOnly: true });
    await expect(runAs(w.admin, `UPDATE "StaffNote" SET text = 'Praised'`)).rejects.toThrow(
      /permission denied/,
    );
    await secondAdmin.ok("DELETE", `/staff-notes/${fromAdmin.id}`);
    expect(await texts(w.supervisor, w.officer)).toEqual(["Secret: late twice"]);
  });

  test("follow the person to a new supervisor", async () => {
    await w.supervisor.post(path(w.teammate), { text: "Secret: moving" });
    await w.admin.patch(`/users/${w.teammate.id}`, { supervisorId: w.otherSupervisor.id });
    expect(await texts(w.otherSupervisor, w.teammate)).toEqual(["Secret: moving"]);
    await w.supervisor.refused(404, "GET", path(w.teammate));
  });

  test("leave a trace in the audit log, without their words", async () => {
    const log = await wholeAuditLog();
    expect(log).toMatch(/user\.noteAdded.*user\.noteDeleted/);
    expect(log).not.toContain("Secret");
  });
});

describe("contracts", () => {
  const path = (days: number) =>
    `/users/${w.officer.id}/contracts?startsOn=${addDays(today(), days)}&fileName=Pay 90k`;
  const list = async () => (await w.officer.get(`/users/${w.officer.id}/contracts`)).items;
  const statuses = async () => (await list()).map(({ status }: any) => status);

  test("the latest that has started is current, and earlier ones are kept", async () => {
    for (const [index, days] of [0, 30, -400].entries()) await w.admin.post(path(days), drawPage(index));
    expect(await statuses()).toEqual(["UPCOMING", "CURRENT", "EARLIER"]);
    expect(await w.officer.get(`/contracts/${(await list())[2].id}/file`)).toEqual(drawPage(2));
    expect(await titles(w.officer, "/notices")).toContain("added your contract");
  });

  test("only the person and admins can read one, and the audit log never names its file", async () => {
    const [{ id }] = await list();
    for (const who of [w.supervisor, w.otherSupervisor, w.auditor, w.teammate]) {
      await who.refused(404, "GET", `/users/${w.officer.id}/contracts`);
      await who.refused(404, "GET", `/contracts/${id}/file`);
      expect(await unfiltered(who, "StaffContract")).toEqual([]);
    }
    expect(await runAs(w.officer, `UPDATE "StaffContract" SET "deletedAt" = now()`)).toBe(0);
    expect(await wholeAuditLog()).not.toContain("90k");
  });

  test("a retry adds one, and the same file or a web page is refused", async () => {
    const again = `${path(60)}&id=${randomUUID()}`;
    expect(await w.admin.post(again, PICTURE)).toEqual(await w.admin.post(again, PICTURE));
    expect(await w.admin.refused(409, "POST", path(61), PICTURE)).toMatchObject({ code: "DUPLICATE" });
    await w.admin.refused(422, "POST", path(61), "<html></html>");
  });

  test("removing a mistake makes the one before it current again", async () => {
    const { id } = (await list()).find(({ status }: any) => status === "CURRENT");
    await w.admin.ok("DELETE", `/contracts/${id}`, { reason: "Someone else's" });
    expect(await statuses()).toEqual(["UPCOMING", "UPCOMING", "CURRENT"]);
    await w.officer.refused(404, "GET", `/contracts/${id}/file`);
  });
});

describe("leave types", () => {
  const types = async () => (await w.officer.get("/leave-types")).items;
  const edit = async (kind: string, fields: object) =>
    w.admin.patch(`/leave-types/${(await types()).find((type: any) => type.kind === kind).id}`, fields);

  test("a new one can be asked for, and keeps its kind when it is renamed or withdrawn", async () => {
    const { kind } = await w.admin.post("/leave-types", { name: "Ọdún day off" });
    const leave = await w.officer.post("/leave", leaveOf(10, 10, { kind }));
    await edit(kind, { name: "Festival", isActive: false });
    expect(await w.officer.get(`/leave/${leave.id}`)).toMatchObject({
      kind: "ODUN_DAY_OFF",
      kindName: "Festival",
    });
    expect((await w.officer.refused(422, "POST", "/leave", leaveOf(11, 11, { kind }))).fields.kind).toMatch(
      /no longer offered/,
    );
    await w.supervisor.post(`/leave/${leave.id}/approve`);

    expect((await w.admin.post("/leave-types", { name: "Odun day off" })).kind).toBe("ODUN_DAY_OFF_2");
    expect(await w.admin.refused(409, "POST", "/leave-types", { name: "festival" })).toMatchObject({
      code: "DUPLICATE",
    });
  });

  test("one always stays on offer, and a program may still send any released kind, with a warning", async () => {
    const released = ["ANNUAL", "SICK", "PARENTAL", "COMPASSIONATE", "STUDY", "UNPAID", "OTHER"];
    for (const [index, kind] of released.entries()) {
      await edit(kind, { isActive: false });
      const leave = await w.officer.post("/leave", leaveOf(20 + index, 20 + index, { kind }));
      expect(leave).toMatchObject({ kind, warnings: [expect.stringContaining("no longer offered")] });
    }
    const last = (await types()).find(({ isActive }: any) => isActive);
    await w.admin.refused(409, "PATCH", `/leave-types/${last.id}`, { isActive: false });
  });
});
