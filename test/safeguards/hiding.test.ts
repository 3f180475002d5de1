// Slow ways for one admin to keep a loss out of sight: made-up accounts, and due dates that never come.
import { randomUUID } from "node:crypto";
import { afterEach, expect, test, vi } from "vitest";
import { addDays, weekdayOf } from "@/lib/lending/days";
import { nigerianHolidays } from "@/lib/office/settings/nigerian-holidays";
import { openBank } from "../bank";
import { newMoneyAccount } from "../books";
import { today, travelTo } from "../world";
import { openStage, reason, stage } from "./stage";

openStage();
afterEach(() => void vi.useRealTimers());

const id = randomUUID;
const signsOf = async (safeguard: string) => (await stage.auditor.get(`/signs?safeguard=${safeguard}`)).items;
const wait = (days: number) => travelTo(addDays(today(), days));

test("cash is moved to a made-up till, which its mover counts as right", async () => {
  const { admin, secondAdmin } = stage;
  await stage.turn(true);
  const till = await newMoneyAccount(stage, "TILL");
  const count = (by: typeof admin) =>
    by.post("/till-counts", { id: id(), accountId: till.id, counted: "5000000" });
  await admin.post("/cash/transfers", { id: id(), fromId: "OFFICE_CASH", toId: till.id, amount: "5000000" });
  wait(45);
  await count(admin);
  expect(await signsOf("tillUncounted")).toEqual([]);
  wait(1);
  expect(await signsOf("tillUncounted")).toMatchObject([
    { staffId: admin.id, label: till.name, amount: "5000000.00" },
  ]);
  await count(secondAdmin);
  expect(await signsOf("tillUncounted")).toEqual([]);
});

test("a member's cash is kept, and called a transfer into a made-up bank account", async () => {
  const { admin } = stage;
  const [real, madeUp] = [await openBank(stage), await openBank(stage)];
  const transfer = { method: "TRANSFER", accountId: madeUp.id, reference: id() };
  await stage.repay(await stage.loan("activeLoan"), "6000", transfer, admin);
  wait(46);
  expect(await signsOf("noStatement")).toEqual([]);
  await real.import([[today(), "11"]]);
  expect(await signsOf("noStatement")).toMatchObject([{ staffId: admin.id, amount: "6000.00" }]);
});

test("a member is moved back and forth between unions, and their due dates follow", async () => {
  const { memberId } = await stage.loan("activeLoan");
  const unions = [];
  for (const days of [2, 4])
    unions.push(await stage.newUnion({ meetingDay: weekdayOf(addDays(today(), days)) }));
  const move = ({ id: unionId }: any) =>
    stage.admin.send("POST", `/members/${memberId}/move`, { unionId, moveDueDates: true, reason });
  expect(JSON.stringify((await move(unions[0])).body.warnings)).not.toContain("exceptions report");
  await stage.expectShown("meetingMovedAgain", () => move(unions[1]));
});

test("a holiday is added on each due date, and removed again", async () => {
  const { admin } = stage;
  const type = { skipNonWorkingDays: true };
  const loan = await stage.loan("activeLoan", { type, instalments: 20 });
  const { schedule } = await admin.get(`/loans/${loan.id}`);
  const isListed = (on: string) =>
    nigerianHolidays(Number(on.slice(0, 4))).some((holiday) => holiday.on === on);
  const [first, second, third] = schedule
    .map(({ dueOn }: any) => dueOn)
    .filter((on: string) => !isListed(on));
  const add = (on: string) => admin.send("POST", "/holidays", { on, name: "Rest" });
  for (const on of [first, second]) {
    expect((await add(on)).body).toEqual({ id: on, on, name: "Rest", loansMoved: 1 });
    await admin.ok("DELETE", `/holidays/${on}`);
  }
  await stage.expectShown("meetingMovedAgain", () => add(third));
});

test("the calendar is filled with days off, into which one due date could be pushed", async () => {
  const { admin } = stage;
  const closedWeekdays = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY"];
  await stage.expectShown("loosened", () => admin.send("PATCH", "/settings/calendar", { closedWeekdays }));
  await admin.patch("/settings/calendar", { closedWeekdays: ["SUNDAY"] });
  const add = (day: number) => admin.send("POST", "/holidays", { on: `2090-02-0${day}`, name: "Rest" });
  for (const day of [1, 2, 3, 4, 5]) expect((await add(day)).body.warnings).toBeUndefined();
  await stage.expectShown("meetingMovedAgain", () => add(6));
});

test("a loan's payout is reversed, and the loan is then deleted with that reversal", async () => {
  const { admin } = stage;
  const loan = await stage.loan("activeLoan");
  await admin.post(`/loans/${loan.id}/reverse-disbursement`, { reason });
  await admin.patch(`/members/${loan.memberId}`, { email: "other@example.test", reason });
  await stage.expectShown("evidenceRemoved", () => admin.send("DELETE", `/loans/${loan.id}`));
});

test("the mail with a password's link is reworded, and the time zone is changed", async () => {
  const { admin } = stage;
  const reword = (key: string, body: string) =>
    admin.send("PUT", `/email-templates/${key}`, { subject: "Hello", body });
  await stage.expectShown("loosened", () => reword("passwordReset", "https://example.test/?next={{link}}"));
  expect((await reword("receipt", "Thank you.")).body.warnings).toBeUndefined();
  await stage.expectShown("loosened", () =>
    admin.send("PATCH", "/settings/company", { timeZone: "Africa/Douala" }),
  );
});
