import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { addDays, weekdayOf } from "@/lib/lending/days";
import { openTextingWorld, written } from "@/test/texting";
import { today, travelTo } from "@/test/world";
import { queueMeetingMessages } from "./meeting-messages";

const w = openTextingWorld();
afterEach(() => vi.useRealTimers());

const day = today();
const at = (time: string) => travelTo(`${day}T${time}:00+01:00`);

/** Borrowers in a union that meets on that day, each with ₦2,500 due then. */
async function meeting(on: string, count: number) {
  const union = await w.newUnion({ meetingDay: weekdayOf(on) });
  const borrowers = [];
  while (borrowers.length < count)
    borrowers.push(await w.borrower({ disbursedOn: addDays(on, -7), firstDueOn: on }, { unionId: union.id }));
  return borrowers;
}

beforeAll(() => w.db.company.updateMany({ data: { closedWeekdays: [] } }));

test("a reminder goes once, by day, when it is switched on, to those with something due who want it", async () => {
  const [due, paid, optedOut] = await meeting(addDays(day, 1), 3);
  await w.repay(due!.loan, "500");
  await w.repay(paid!.loan, "2500");
  await w.officer.patch(`/members/${optedOut!.member.id}/messages`, { wantsReminders: false });
  await w.sent();
  at("10:00");
  await queueMeetingMessages();
  await w.admin.patch("/settings/sms", { sendsReminders: true });
  for (const time of ["06:00", "20:30"]) {
    at(time);
    await queueMeetingMessages();
  }
  expect(await w.sent()).toEqual([]);
  at("10:00");
  await Promise.all([queueMeetingMessages(), queueMeetingMessages()]);
  expect(await w.sent()).toMatchObject([
    { to: due!.member.phone, text: expect.stringContaining("tomorrow, and N2,000 is due") },
  ]);

  await w.db.smsGateway.updateMany({ data: { remindedOn: null } });
  await queueMeetingMessages();
  at("19:01");
  expect(await w.sent()).toEqual([]);
  expect((await w.officer.get(`/members/${due!.member.id}/messages?status=DROPPED`)).items).toMatchObject([
    { mayRetry: false },
  ]);
});

test("the day after, whoever had nothing recorded is told, sheet or no sheet, opted out or not", async () => {
  const on = addDays(day, -1);
  const [unrecorded, partPaid] = await meeting(on, 2);
  await w.repay(partPaid!.loan, "100", { paidOn: on });
  await w.officer.patch(`/members/${unrecorded!.member.id}/messages`, { wantsReminders: false });
  await w.admin.patch("/settings/sms", { sendsNothingRecorded: true });
  await w.sent();
  at("12:30");
  await queueMeetingMessages();
  const text = `Ada, ${written(on)}: Nothing was recorded for your loan; N2,500 was due. If you paid, tell us. Queries: 08095550100`;
  expect(await w.sent()).toMatchObject([{ to: unrecorded!.member.phone, text }]);
});

test("a restore sends neither what was waiting in the backup, nor the day's messages again", async () => {
  await w.db.smsGateway.updateMany({ data: { remindedOn: null, checkedOn: null } });
  await w.deposit(await w.withPhone(), "100");
  const backup = await w.admin.post("/backups");
  expect(await w.sent()).toHaveLength(1);
  await w.admin.post(`/backups/${backup.id}/restore`, { confirmation: "RESTORE" });
  at("12:30");
  await queueMeetingMessages();
  expect(await w.sent()).toEqual([]);
});
