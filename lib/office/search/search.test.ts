import { beforeAll, expect, test } from "vitest";
import type { Client } from "@/test/client";
import { createWorld, type World } from "@/test/world";

let world: World;
beforeAll(async () => {
  world = await createWorld();
});

const found = async (who: Client, group: string, q: string) =>
  (await who.get(`/search?q=${encodeURIComponent(q)}`))[group].map(({ href }: any) => href);

test("a receipt is found by its number, only within scope", async () => {
  const { id } = await world.repay(await world.activeLoan(), "100");
  for (const who of [world.officer, world.supervisor, world.auditor])
    expect(await found(who, "references", "rc1")).toEqual([`/repayments/${id}`]);
  for (const who of [world.otherOfficer, world.otherSupervisor])
    expect(await found(who, "references", "RC00000001")).toEqual([]);
});

test("staff outside one's scope are found only by what the directory shows", async () => {
  const { db, admin, supervisor, otherSupervisor, officer, otherOfficer } = world;
  const data = { firstName: "Fúnmi", lastName: "Okè", email: "private@example.test" };
  await db.user.update({ where: { id: officer.id }, data });
  const account = [`/staff/${officer.id}`];
  for (const q of ["oke funmi", "private@"]) expect(await found(supervisor, "staff", q)).toEqual(account);
  for (const who of [otherSupervisor, otherOfficer]) {
    expect(await found(who, "staff", "oke funmi")).toEqual([expect.stringMatching(/^\/directory\?q=F/)]);
    expect(await found(who, "staff", "private@")).toEqual([]);
  }
  await db.user.update({ where: { id: officer.id }, data: { isActive: false } });
  expect([await found(admin, "staff", "funmi"), await found(otherOfficer, "staff", "funmi")]).toEqual([
    account,
    [],
  ]);
});

test("a page is found only by those who may open it, and while its switch is on", async () => {
  const { admin, supervisor, otherOfficer } = world;
  expect(await found(admin, "pages", "backup")).toEqual(["/settings/backups"]);
  expect(await found(admin, "pages", "sms word")).toEqual(["/settings/sms/templates"]);
  expect(await found(supervisor, "pages", "ageing")).toEqual(["/reports/ageing"]);
  expect(await found(otherOfficer, "pages", "help")).toEqual(["/help"]);
  for (const q of ["backup", "ageing", "new union", "%"])
    expect(await found(otherOfficer, "pages", q)).toEqual([]);
  await world.db.company.updateMany({ data: { savingsEnabled: false } });
  expect(await found(admin, "pages", "savings")).toEqual([]);
});
