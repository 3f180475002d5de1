import { randomUUID } from "node:crypto";
import { beforeEach, expect, test } from "vitest";
import { notify, settleNotices, type Notice } from "@/lib/platform/notices/notify";
import { NO_ORIGIN } from "@/lib/platform/operations/audit";
import { transactAs, type Context } from "@/lib/platform/operations/context";
import type { Client } from "@/test/client";
import { createWorld, type World } from "@/test/world";

let world: World;
beforeEach(async () => {
  world = await createWorld();
});

const as = <Result>(who: Client, work: (context: Context) => Promise<Result>) =>
  transactAs({ identity: { userId: who.id }, origin: NO_ORIGIN }, work);
const ring = (who: Client, notice: Notice) => as(who, (context) => notify(context, notice));
const titles = async (who: Client, path: string) =>
  (await who.get(path)).items.map(({ title }: any) => title);
const news = (who: Client) => titles(who, "/notices");

/** Everyone for whom anything waits, with the titles. It checks each count against its list. */
async function whoWaits() {
  const waits: Record<string, string[]> = {};
  for (const who of [
    "admin",
    "auditor",
    "supervisor",
    "otherSupervisor",
    "officer",
    "otherOfficer",
  ] as const) {
    const listed = await titles(world[who], "/notices/waiting");
    expect((await world[who].get("/notices/count")).waiting).toBe(listed.length);
    const [inbox, counts] = [await world[who].get("/inbox"), await world[who].get("/inbox/count")];
    expect(counts.trays).toEqual(
      inbox.trays.map(({ items, ...tray }: any) => ({ ...tray, count: items.length })),
    );
    if (listed.length > 0) waits[who] = listed;
  }
  return waits;
}

const moveUnion = () =>
  world.admin.post(`/unions/${world.union.id}/reassign`, {
    creditOfficerId: world.otherOfficer.id,
    reason: "Moved",
  });

test("a loan waits for whoever must act next, and its officer hears each decision", async () => {
  const { supervisor, officer } = world;
  const { id } = await world.pendingLoan();
  const which = "LN00000001 for Ada Zuberu";
  expect((await supervisor.get("/notices/waiting")).items).toMatchObject([
    { amount: "10000.00", href: `/loans/${id}` },
  ]);
  expect(await whoWaits()).toEqual({ supervisor: [`Approve ${which}`] });
  await supervisor.post(`/loans/${id}/send-back`, { reason: "Too much" });
  expect(await whoWaits()).toEqual({ officer: [`Sent back: ${which}`] });
  await officer.post(`/loans/${id}/submit`);
  await supervisor.post(`/loans/${id}/approve`);
  expect(await whoWaits()).toEqual({ supervisor: [`Disburse ${which}`] });
  await supervisor.post(`/loans/${id}/disburse`, { method: "CASH" });
  expect(await whoWaits()).toEqual({});
  expect(await news(officer)).toEqual([
    expect.stringMatching(/ disbursed LN00000001, ₦10,000.00 for Ada Zuberu$/),
    expect.stringMatching(/ approved LN00000001/),
  ]);
  expect(await news(supervisor)).toEqual([]);
});

test("a loan that the supervisor cannot approve waits for the admins", async () => {
  const { db, supervisor, officer } = world;
  const { id } = await world.pendingLoan();
  await db.user.update({ where: { id: supervisor.id }, data: { approvalLimitKobo: 999_999n } });
  expect(Object.keys(await whoWaits())).toEqual(["admin"]);
  await db.user.update({ where: { id: supervisor.id }, data: { approvalLimitKobo: 1_000_000n } });
  expect(Object.keys(await whoWaits())).toEqual(["supervisor"]);
  await supervisor.patch(`/loans/${id}`, { notes: "Edited by the approver" });
  expect(Object.keys(await whoWaits())).toEqual(["admin"]);
  await officer.ok("DELETE", `/loans/${id}`);
  expect(await whoWaits()).toEqual({});
});

test("a notice goes when its record leaves the reader's scope, and what waits follows the record", async () => {
  const { admin, officer, union } = world;
  const loan = await world.activeLoan();
  const to = { userIds: [officer.id] };
  await ring(admin, { to, title: "Member", href: `/members/${loan.memberId}` });
  await ring(admin, { to, title: "Union", href: `/unions/${union.id}` });
  await ring(admin, { to, title: "Waived", href: "/requests", loanId: loan.id });
  await ring(admin, { to, title: "Your cash", href: "/cash" });
  const request = { title: "Waive?", href: "/approvals", loanId: loan.id, waitsOnId: randomUUID() };
  await ring(officer, { to: { decidersFor: officer.id }, ...request });
  const refund = { title: "Refund?", href: "/approvals", memberId: loan.memberId, waitsOnId: randomUUID() };
  await ring(officer, { to: { decidersFor: officer.id }, ...refund });
  expect(await news(officer)).toHaveLength(6);
  expect(await whoWaits()).toEqual({ supervisor: ["Waive?", "Refund?"] });

  await moveUnion();
  expect(await news(officer)).toEqual(["Your cash"]);
  expect(await officer.get("/notices/count")).toEqual({ waiting: 0, unread: 1 });
  expect(await whoWaits()).toEqual({ otherSupervisor: ["Waive?", "Refund?"] });
  // Row-level security holds the same line for a query with no filter.
  expect(await as(officer, ({ tx }) => tx.notice.count())).toBe(1);
  expect(await as(world.supervisor, ({ tx }) => tx.notice.count())).toBe(0);
});

test("a decision waits for the supervisor, else the admins, never the asker, until it is settled", async () => {
  const { admin, supervisor, officer } = world;
  const ask = (who: Client, to: Notice["to"], title: string) =>
    ring(who, { to, title, href: "/cash", waitsOnId: title });
  await ask(officer, { decidersFor: officer.id }, "a");
  await ask(supervisor, { decidersFor: officer.id }, "b");
  await ask(supervisor, "admins", "b");
  await ask(supervisor, "admins", "c");
  await ask(admin, "admins", "d");
  await ask(officer, { userIds: [officer.id, world.otherOfficer.id] }, "e");
  expect(await whoWaits()).toEqual({ supervisor: ["a"], admin: ["b", "c"], otherOfficer: ["e"] });

  for (const id of ["b", "e"]) await as(officer, (context) => settleNotices(context, id));
  await world.db.user.update({ where: { id: officer.id }, data: { supervisorId: world.otherSupervisor.id } });
  expect(await whoWaits()).toEqual({ otherSupervisor: ["a"], admin: ["c"] });
});

test("reading marks only one's own news, and only as far as was seen", async () => {
  const { admin, supervisor, officer } = world;
  await ring(officer, { to: "admins", title: "For admins", href: "/" });
  for (const title of ["First", "Second"])
    await ring(officer, { to: { decidersFor: officer.id }, title, href: "/" });
  const [, first] = (await supervisor.get("/notices")).items;
  expect(await supervisor.post("/notices/read", { upToId: first.id })).toEqual({ waiting: 0, unread: 1 });
  expect((await supervisor.get("/notices")).items).toMatchObject([{ isRead: false }, { isRead: true }]);
  expect((await admin.get("/notices")).items).toMatchObject([{ title: "For admins", isRead: false }]);
});

test("each thing waits in its feature's tray, and signs wait in scope for those who had no hand in them", async () => {
  const { db, admin, auditor, supervisor, otherSupervisor, officer } = world;
  const counts = async (who: Client) =>
    Object.fromEntries((await who.get("/inbox/count")).trays.map(({ key, count }: any) => [key, count]));
  const loan = await world.pendingLoan();
  const pages = ["/cash", "/cash/claims", "/sheets/suspense", "/leave?id=1", "/staff/1", `/loans/${loan.id}`];
  for (const href of pages)
    await ring(officer, { to: { decidersFor: officer.id }, title: href, href, waitsOnId: href });
  const sign = (staffId: string, daysOld: number) => ({
    id: randomUUID(),
    safeguard: "ownTerms",
    staffId,
    involvedIds: [staffId],
    what: "Something odd.",
    label: "A loan",
    href: "/",
    loanId: loan.id,
    createdAt: new Date(Date.now() - daysOld * 86_400_000),
  });
  const open = [400, 6, 5, 4, 3, 2].map((daysOld) => sign(officer.id, daysOld));
  await db.sign.createMany({ data: [...open, sign(supervisor.id, 1)] });

  const decisions = { approve: 1, requests: 1, handovers: 1, suspense: 1, claims: 1, leave: 1, accounts: 1 };
  expect(await counts(supervisor)).toEqual({ ...decisions, signs: 6 });
  expect(await counts(admin)).toEqual({ signs: 7 });
  for (const who of [otherSupervisor, officer, auditor]) expect(await counts(who)).toEqual({});
  expect((await otherSupervisor.get("/inbox?tray=signs")).trays).toEqual([]);
  expect((await supervisor.get("/notices/count")).waiting).toBe(7);

  const ids = open.map(({ id }) => ({ id }));
  expect((await supervisor.get("/inbox")).trays.at(-1)).toMatchObject({ count: 6, items: ids.slice(0, 5) });
  expect(await supervisor.get("/inbox?tray=signs")).toMatchObject({ waiting: 6, trays: [{ items: ids }] });
  expect((await supervisor.get("/inbox?tray=claims")).trays).toMatchObject([
    { items: [{ href: "/cash/claims" }] },
  ]);
  await supervisor.post(`/signs/${open[0]!.id}/look-into`, { safeguard: "ownTerms", note: "Asked them" });
  expect([(await counts(supervisor)).signs, (await counts(admin)).signs]).toEqual([5, 6]);
});
