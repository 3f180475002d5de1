import { randomUUID } from "node:crypto";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { addDays, weekdayOf } from "@/lib/lending/days";
import type { Client } from "@/test/client";
import { leaveOf, sendAway, titles, unfiltered } from "@/test/leave";
import { openMailbox } from "@/test/mailbox";
import { reason } from "@/test/mishaps";
import { savingsPath, withPassbooks } from "@/test/passbooks";
import { collectionsOf, heldRow, sheetOf } from "@/test/sheets";
import { createWorld, daysAgo, expectBooksToAgree, today, travelTo, type World } from "@/test/world";

let w: World;
let loan: any;
beforeEach(async () => {
  w = await createWorld();
  loan = await w.activeLoan({ disbursedOn: daysAgo(20) });
});
afterEach(() => vi.useRealTimers());

/** Whether the loan, its member and its union are in scope. The API and the database must give one answer. */
async function reaches(who: Client) {
  const answers = [];
  for (const [path, table, id] of [
    ["loans", "Loan", loan.id],
    ["members", "Member", loan.memberId],
    ["unions", "Union", w.union.id],
  ]) {
    answers.push((await who.send("GET", `/${path}/${id}`)).status === 200);
    answers.push((await who.get(`/${path}`)).items.some((item: any) => item.id === id));
    answers.push((await unfiltered(who, table)).includes(id));
  }
  for (const table of ["Instalment", "LoanEvent", "LoanStep"])
    answers.push((await unfiltered(who, table, "loanId")).includes(loan.id));
  expect(new Set(answers).size, answers.join()).toBe(1);
  return answers[0];
}

test.each([
  ["officer", "teammate"],
  ["officer", "otherOfficer"],
  ["supervisor", "otherSupervisor"],
] as const)("the %s's books are the %s's from midnight to midnight in Lagos", async (absent, cover) => {
  const { startsOn, endsOn } = await sendAway(w, w[absent], w[cover], 2, 4);
  for (const [when, expected] of [
    [today(), false],
    [`${addDays(startsOn, -1)}T23:58:00+01:00`, false],
    [`${startsOn}T00:00:00+01:00`, true],
    [addDays(startsOn, 1), true],
    [`${endsOn}T23:58:00+01:00`, true],
    [`${addDays(endsOn, 1)}T00:00:00+01:00`, false],
  ] as const) {
    travelTo(when);
    expect(await reaches(w[cover]), when).toBe(expected);
    expect(await reaches(w[absent]), when).toBe(true);
    expect(await reaches(cover === "otherOfficer" ? w.otherSupervisor : w.otherOfficer), when).toBe(false);
    const payment = { id: randomUUID(), loanId: loan.id, amount: "10", method: "CASH" };
    expect((await w[cover].send("POST", "/repayments", payment)).status, when).toBe(expected ? 201 : 404);
  }
});

test("cover follows the company's time zone, and ends when the leave is revoked", async () => {
  const leave = await sendAway(w, w.officer, w.teammate, 2, 2);
  await w.db.company.updateMany({ data: { timeZone: "Pacific/Auckland" } });
  travelTo(`${addDays(leave.startsOn, -1)}T13:00:00Z`);
  expect(await reaches(w.teammate)).toBe(true);
  await w.admin.post(`/leave/${leave.id}/revoke`, { reason });
  expect(await reaches(w.teammate)).toBe(false);
  expect(await titles(w.officer, "/notices")).toMatch(/revoked your leave/);
});

test.each([
  ["officer", "otherOfficer"],
  ["supervisor", "otherSupervisor"],
] as const)("nothing personal of the %s or their team reaches the %s", async (absent, name) => {
  const cover = w[name];
  await w.repay(loan, "500");
  await heldRow(w);
  const handover = await w.officer.post("/cash/handovers", { id: randomUUID(), amount: "500" });
  const other = await w.officer.post("/leave", leaveOf(30, 31));
  const leave = await sendAway(w, w[absent], cover, 0, 2);
  expect(await reaches(cover)).toBe(true);

  for (const [table, column] of [
    ["User", "id"],
    ["Session", "userId"],
    ["AuditEntry", "actorId"],
    ...["JournalEntry", "JournalDay", "JournalRunning", "CashMovement", "HeldRow", "Leave"].map((table) => [
      table,
      "staffId",
    ]),
  ]) {
    const people = await unfiltered(cover, table!, column);
    for (const { id } of [w.officer, w.supervisor]) expect(people, table).not.toContain(id);
  }
  for (const path of [
    `/users/${w[absent].id}`,
    `/users/${w.officer.id}`,
    `/cash/staff/${w.officer.id}`,
    `/leave/${leave.id}`,
    `/leave/${other.id}`,
  ])
    await cover.refused(404, "GET", path);
  await cover.refused(404, "POST", `/cash/handovers/${handover.id}/withdraw`, { reason });
  expect(await cover.get("/cash")).toMatchObject({ heldByStaff: "0.00", waiting: [] });
  expect((await cover.get("/suspense")).items).toEqual([]);
  expect(await titles(cover, "/notices/waiting")).toBe("");
});

test("the cover's day holds the covered meeting, and what they collect is theirs", async () => {
  const cover = w.otherOfficer;
  await w.admin.patch(`/unions/${w.union.id}`, { meetingDay: weekdayOf(today()) });
  const held = await heldRow(w);
  const leave = await sendAway(w, w.officer, cover, 0, 1);
  expect((await cover.get("/dashboard/day")).meetings).toMatchObject([
    { id: w.union.id, coveringFor: leave.staffName },
  ]);
  const { sheets } = await cover.get("/sheets/own");
  expect(sheets.map(({ coveredUntil }: any) => coveredUntil)).toEqual([undefined, leave.endsOn]);
  // The member is not asked again for what the absent officer holds in suspense.
  expect(
    sheets[1].members.flatMap(({ loans }: any) => loans).find(({ id }: any) => id === held.loan.id).held,
  ).toBe("1000.00");

  const { rows } = await cover.post(collectionsOf(w.union), sheetOf([[loan, "2500"]]));
  expect(await w.officer.get(`/repayments/${rows[0].id}`)).toMatchObject({ receivedByName: leave.coverName });
  expect(await cover.get("/dashboard/day")).toMatchObject({
    collectedToday: "2500.00",
    cashInHand: "2500.00",
  });
  expect(await w.officer.get("/dashboard/day")).toMatchObject({
    collectedToday: "0.00",
    cashInHand: "1000.00",
  });

  travelTo(addDays(leave.endsOn, 1));
  expect((await cover.get("/sheets/own")).sheets).toHaveLength(1);
  const { id } = await cover.post("/cash/handovers", { id: randomUUID(), amount: "2500" });
  await w.supervisor.refused(404, "POST", `/cash/handovers/${id}/confirm`, { counted: "2500" });
  await w.otherSupervisor.post(`/cash/handovers/${id}/confirm`, { counted: "2500" });
  expect(await cover.get("/dashboard/day")).toMatchObject({ cashInHand: "0.00" });
  await expectBooksToAgree();
});

test("a cover registers, applies, follows up and asks for the absent officer, and keeps sight of none of it", async () => {
  const cover = w.otherOfficer;
  const leave = await sendAway(w, w.officer, cover, 0, 0);
  const member = await cover.post("/members", { unionId: w.union.id, firstName: "New", lastName: "Member" });
  const application = {
    memberId: member.id,
    loanTypeId: w.loanType.id,
    principal: "900",
    instalments: 3,
    submit: true,
  };
  const applied = await cover.post("/loans", application);
  await cover.post(`/loans/${loan.id}/follow-ups`, { id: randomUUID(), note: "Will pay on Friday" });
  await cover.post("/requests", { id: randomUUID(), kind: "DEFAULT", details: { id: loan.id, reason } });
  const sentBack = await w.pendingLoan();
  await w.supervisor.post(`/loans/${sentBack.id}/send-back`, { reason });
  expect(await titles(cover, "/notices/waiting")).toMatch(/^Sent back/);
  expect(await titles(w.supervisor, "/notices/waiting")).toMatch(/Approve LN[^]*asks for/);
  expect(await titles(w.otherSupervisor, "/notices/waiting")).toBe("");

  travelTo(addDays(leave.endsOn, 1));
  await w.officer.get(`/loans/${applied.id}`);
  await cover.refused(404, "GET", `/loans/${applied.id}`);
  for (const table of ["Loan", "Member", "FollowUp", "Request"])
    expect(await unfiltered(cover, table), table).toEqual([]);
});

test.each(["ran out", "was handed on", "was revoked", "ran out and the union moved"])(
  "a sheet sent after the cover %s keeps its cash, and a retry neither posts nor holds twice",
  async (how) => {
    const cover = w.teammate;
    const leave = await sendAway(w, w.officer, cover, 0, 0);
    const [sent, late] = [sheetOf([[loan, "700"]]), sheetOf([[loan, "1800"]], { queuedById: cover.id })];
    const [first, single] = [
      await cover.post(collectionsOf(w.union), sent),
      await w.repay(loan, "100", {}, cover),
    ];
    if (how === "was handed on")
      await w.admin.post(`/leave/${leave.id}/cover`, { coverId: w.otherOfficer.id });
    else if (how === "was revoked") await w.admin.post(`/leave/${leave.id}/revoke`, { reason });
    else travelTo(addDays(leave.endsOn, 1));
    if (how.endsWith("moved"))
      await w.admin.post(`/unions/${w.union.id}/reassign`, { creditOfficerId: w.otherOfficer.id, reason });
    expect(await reaches(cover)).toBe(false);

    expect(await cover.post(collectionsOf(w.union), sent)).toEqual(first);
    expect(await w.repay(loan, "100", { id: single.id }, cover)).toEqual(single);
    const mixed = { ...late, rows: [...sent.rows, ...late.rows] };
    for (const sheet of [mixed, mixed, { ...mixed, id: randomUUID() }]) {
      expect((await cover.post(collectionsOf(w.union), sheet)).rows).toMatchObject([
        { status: "POSTED" },
        { status: "HELD", cause: how.endsWith("moved") ? "MOVED" : "COVER_ENDED" },
      ]);
    }
    expect(await titles(w.supervisor, "/notices/waiting")).toMatch(/^₦1,800.00 that .* is held in suspense$/);
    await w.admin.post(`/suspense/${late.rows[0]!.id}/resolve`, { outcome: "POSTED", reason });
    expect(await w.admin.get(`/repayments/totals?receivedById=${cover.id}`)).toEqual({
      count: 3,
      collected: "2600.00",
    });
    expect(await cover.get("/dashboard/day")).toMatchObject({ cashInHand: "2600.00" });
    await expectBooksToAgree();
  },
);

test("a cover that has not begun, or never did, opens no way into suspense", async () => {
  const leave = await sendAway(w, w.officer, w.teammate, 1, 2);
  await w.teammate.refused(404, "POST", collectionsOf(w.union), sheetOf([[loan, "100"]]));
  await w.admin.post(`/leave/${leave.id}/cover`, { coverId: w.otherOfficer.id });
  travelTo(addDays(leave.endsOn, 1));
  await w.teammate.refused(404, "POST", collectionsOf(w.union), sheetOf([[loan, "100"]]));

  const newer = await w.activeLoan();
  await w.db.$executeRaw`UPDATE "Loan" SET "createdAt" = ${new Date()} WHERE id = ${newer.id}::uuid`;
  await w.otherOfficer.refused(404, "POST", collectionsOf(w.union), sheetOf([[newer, "100"]]));
  await w.otherOfficer.post(collectionsOf(w.union), sheetOf([[loan, "100"]]));
  expect(await titles(w.admin, "/notices/waiting")).toMatch(/held in suspense/);
});

test("a covering supervisor is told of the team's loans, and decides them within their own limit", async () => {
  const cover = w.otherSupervisor;
  const mailbox = await openMailbox();
  await w.admin.ok("PUT", "/settings/email", mailbox.settings);
  await mailbox.close();
  await w.admin.patch(`/users/${cover.id}`, { approvalLimit: "20000" });
  const leave = await sendAway(w, w.supervisor, cover, 0, 1);
  const [small, large] = [await w.pendingLoan(), await w.pendingLoan({ principal: "20001" })];
  const mail = await w.db.mail.findMany({ orderBy: { toAddress: "asc" } });
  expect(mail).toMatchObject([
    { toAddress: w.admin.email, values: { loanNumber: large.loanNumber } },
    { toAddress: cover.email, values: { loanNumber: small.loanNumber } },
  ]);
  const request = await w.officer.post("/requests", {
    id: randomUUID(),
    kind: "DEFAULT",
    details: { id: loan.id, reason },
  });
  await w.repay(loan, "500");
  await w.officer.post("/cash/handovers", { id: randomUUID(), amount: "500" });
  expect(await titles(cover, "/notices/waiting")).toMatch(
    new RegExp(`^Approve ${small.loanNumber}.*\n.*asks for.*$`),
  );
  expect(await titles(w.admin, "/notices/waiting")).toMatch(
    new RegExp(`^Approve ${large.loanNumber}.*\nCount ₦500.*$`),
  );
  expect(await titles(w.supervisor, "/notices/waiting")).toBe("");

  await cover.refused(403, "POST", `/loans/${large.id}/approve`, {});
  await cover.post(`/loans/${small.id}/approve`);
  expect(await titles(cover, "/notices/waiting")).toContain(`Disburse ${small.loanNumber}`);
  await cover.post(`/loans/${small.id}/disburse`, { method: "CASH" });
  await cover.post(`/requests/${request.id}/approve`);
  await expectBooksToAgree();

  travelTo(addDays(leave.endsOn, 1));
  expect(await titles(w.supervisor, "/notices/waiting")).toMatch(/^Approve .*\nCount ₦500/);
  expect(await titles(cover, "/notices/waiting")).toBe("");
});

test("a covering supervisor neither manages the team nor counts it in their figures", async () => {
  const cover = w.otherSupervisor;
  const before = await cover.get("/reports/portfolio");
  await sendAway(w, w.supervisor, cover, 0, 1);
  await w.pendingLoan();
  await cover.refused(403, "POST", `/loans/${loan.id}/assign`, { officerId: w.otherOfficer.id, reason });
  await cover.refused(404, "POST", "/unions", { name: "New", creditOfficerId: w.officer.id });
  await cover.refused(
    404,
    "POST",
    `/leave/${(await w.officer.post("/leave", leaveOf(5, 6))).id}/approve`,
    {},
  );
  expect((await cover.get("/users")).items.map(({ id }: any) => id).sort()).toEqual(
    [cover.id, w.otherOfficer.id].sort(),
  );
  expect(await cover.get("/reports/portfolio")).toEqual(before);
  expect(await cover.get("/dashboard/team")).toMatchObject({
    portfolio: "0.00",
    officers: [{ id: w.otherOfficer.id }],
    waiting: { toApprove: 1 },
  });
});

test("a request about money that the covering supervisor took waits for the admins", async () => {
  await sendAway(w, w.supervisor, w.otherSupervisor, 0, 1);
  const { id } = await w.repay(loan, "500", {}, w.otherSupervisor);
  await w.officer.post("/requests", { id: randomUUID(), kind: "REVERSE_REPAYMENT", details: { id, reason } });
  expect(await titles(w.otherSupervisor, "/notices/waiting")).toBe("");
  expect(await titles(w.admin, "/notices/waiting")).toMatch(/asks for/);
});

test("savings follow the cover, and a deposit can be reversed from either side of it", async () => {
  const { deposit, saved } = await withPassbooks(w);
  const [member, cover] = [{ id: loan.memberId }, w.otherOfficer];
  const before = await deposit(member, "100");
  const leave = await sendAway(w, w.officer, cover, 0, 0);
  const during = await deposit(member, "200", {}, cover);
  await w.supervisor.post(`/savings/entries/${during.id}/reverse`, { reason });
  await sendAway(w, w.supervisor, w.otherSupervisor, 0, 0);
  await w.otherSupervisor.post(`/savings/entries/${before.id}/reverse`, { reason });
  await deposit(member, "300", {}, cover);

  travelTo(addDays(leave.endsOn, 1));
  await cover.refused(404, "GET", savingsPath(member));
  const deposits = [{ id: randomUUID(), memberId: member.id, amount: "400" }];
  const late = await cover.post(collectionsOf(w.union), sheetOf([], { deposits, queuedById: cover.id }));
  expect(late.deposits).toMatchObject([{ status: "HELD", cause: "COVER_ENDED" }]);
  expect(await saved(member)).toBe("300.00");
  expect(await cover.get("/dashboard/day")).toMatchObject({ cashInHand: "700.00" });
  await expectBooksToAgree();
});
