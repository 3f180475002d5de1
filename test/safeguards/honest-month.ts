// A month of honest work on the demo company, all through the API, and so past every guard.
import { randomUUID as id } from "node:crypto";
import { Dice } from "@/cli/demo/dice";
import { balanceOf } from "@/lib/ledger/balances";
import { dueOn } from "@/lib/field/sheets/sheet";
import { addDays, toDay, weekdayOf } from "@/lib/lending/days";
import { toNaira } from "@/lib/lending/money";
import { openSession } from "@/lib/people/sign-in/sessions";
import { unsafeDatabase } from "@/lib/platform/db";
import { NO_ORIGIN } from "@/lib/platform/operations/audit";
import { statement, type Line } from "../bank";
import { expenseOf } from "../books";
import { Client } from "../client";
import { savingsEntry, savingsPath } from "../passbooks";
import { today, travelTo } from "../world";

const reason = "In the ordinary course of work";

interface Meeting {
  unionId: string;
  officer: Client;
  supervisor: Client;
  dice: Dice;
}

/** Most pay what is due, a few by transfer, and most save. The supervisor then counts the cash. Returns the members. */
async function collect({ unionId, officer, supervisor, dice }: Meeting) {
  const { members, seen } = await officer.get(`/unions/${unionId}/sheet`);
  const present = members.filter(() => dice.chance(0.9));
  const rows = present
    .flatMap(({ loans }: any) => loans)
    .map((loan: any) => ({
      id: id(),
      loanId: loan.id,
      amount: toNaira(dueOn(loan, today()).totalKobo),
      ...(dice.chance(0.08) && { method: "TRANSFER", reference: `NIP${dice.between(1e8, 1e9)}` }),
    }))
    .filter(({ amount }: any) => amount !== "0.00");
  const deposits = present
    .filter(() => dice.chance(0.8))
    .map((member: any) => ({ id: id(), memberId: member.id, amount: "500" }));
  await officer.post(`/unions/${unionId}/collections`, {
    id: id(),
    collectedOn: today(),
    rows,
    deposits,
    seen,
  });
  const amount = toNaira(await balanceOf(unsafeDatabase(), "STAFF_CASH", officer.id));
  const handover = await officer.post("/cash/handovers", { id: id(), amount });
  await supervisor.post(`/cash/handovers/${handover.id}/confirm`, { counted: amount });
  return members;
}

/** The officer asks for a large sum, and the supervisor pays a small one alone. */
async function payASaver({ officer, supervisor, dice }: Meeting, members: any[]) {
  const saver = dice.pick(members.filter(({ loans }) => loans.length > 0));
  const { available: amount } = await officer.get(savingsPath(saver));
  if (amount === "0.00") return;
  if (Number(amount) <= 20_000)
    return supervisor.post(savingsPath(saver), savingsEntry("WITHDRAWAL", amount));
  const details = { id: saver.id, amount, method: "CASH", reason };
  const request = await officer.post("/requests", { id: id(), kind: "WITHDRAW_SAVINGS", details });
  await supervisor.post("/requests/approve", { ids: [request.id] });
}

/** One of those who have repaid borrows the same again. */
async function lendAgain({ unionId, officer, supervisor }: Meeting) {
  const { items } = await officer.get(`/unions/${unionId}/next-loans`);
  const next = items.find(
    ({ lastTerms, obstacle, savings }: any) => lastTerms && !obstacle && savings * 5 >= lastTerms.principal,
  );
  if (!next) return;
  const loans = [{ memberId: next.memberId, ...next.lastTerms }];
  const applied = await officer.post(`/unions/${unionId}/applications`, { loans });
  await supervisor.post("/loans/approve", { loans: applied.items });
  const loanIds = applied.items.map((loan: any) => loan.id);
  await supervisor.post(`/unions/${unionId}/disbursements`, { id: id(), loanIds, method: "CASH" });
}

/** What happens once in a month of a company this size. The first two are rightly watched. */
async function haveMishaps({ officer, supervisor }: Meeting, members: any[]) {
  const borrower = members.find(({ loans }) => loans.length > 0);
  await officer.patch(`/members/${borrower.id}`, { phone: "0809 555 0199" });
  const [late] = (await supervisor.get("/loans?due=overdue&status=ACTIVE")).items;
  const dates = { instalments: 8, firstDueOn: addDays(today(), 7) };
  await supervisor.post(`/loans/${late.id}/reschedule`, { entryId: id(), ...dates, reason });
  const mistyped = await officer.post(savingsPath(borrower), savingsEntry("DEPOSIT", "5000"));
  await supervisor.post(`/savings/entries/${mistyped.id}/reverse`, { reason });
}

/** The bank shows all that the books say. What has no reference is matched by hand. */
async function reconcile(admin: Client) {
  const db = unsafeDatabase();
  const last = await db.bankStatement.findFirstOrThrow();
  const entries = await db.bankEntry.findMany({
    where: { on: { gt: last.lastOn }, amountKobo: { not: 0 } },
    orderBy: { on: "asc" },
  });
  const lines = entries.map((entry): Line => [
    toDay(entry.on),
    toNaira(entry.amountKobo),
    `Entry ${entry.id}`,
    entry.reference ?? "",
  ]);
  await admin.post("/imports/bank-statement", statement(lines, toNaira(last.closingKobo!)));
  for (const entry of entries.filter(
    ({ needsConfirming, amountKobo }) => needsConfirming && amountKobo > 0n,
  )) {
    const line = await db.bankLine.findFirst({ where: { narration: `Entry ${entry.id}`, matchedHow: null } });
    if (line) await admin.post(`/bank-lines/${line.id}/match`, { entryIds: [String(entry.id)] });
  }
}

/** It starts tomorrow, and leaves the clock on its last day. */
export async function liveAnHonestMonth() {
  const db = unsafeDatabase();
  const staff = new Map<string, Client>();
  for (const user of await db.user.findMany({ where: { isActive: true } }))
    staff.set(user.id, new Client((await openSession(user, "API", NO_ORIGIN)).token, user.id));
  const admin = staff.get((await db.user.findFirstOrThrow({ where: { role: "ADMIN" } })).id)!;
  const unions = await db.union.findMany({ include: { creditOfficer: true }, orderBy: { name: "asc" } });
  const dice = new Dice(14);
  for (const { id, declaredKobo } of await db.cashMovement.findMany({ where: { status: "WAITING" } }))
    await admin.post(`/cash/handovers/${id}/confirm`, { counted: toNaira(declaredKobo) });
  for (const { id: userId, email } of (await admin.get("/users?isUnvouched=true")).items)
    await admin.post(`/users/${userId}/vouch`, { email });

  for (let day = 1; day <= 31; day += 1) {
    travelTo(addDays(today(), 1));
    for (const union of unions.filter(({ meetingDay }) => meetingDay === weekdayOf(today()))) {
      const officer = staff.get(union.creditOfficerId)!;
      const supervisor = staff.get(union.creditOfficer.supervisorId!)!;
      const meeting = { unionId: union.id, officer, supervisor, dice };
      const members = await collect(meeting);
      await payASaver(meeting, members);
      if (day <= 7) await lendAgain(meeting);
      if (union !== unions[0]) continue;
      await supervisor.post("/cash/bankings", { id: id(), amount: "200000", reference: `SLIP${7000 + day}` });
      await admin.post("/expenses", expenseOf("6000"));
      if (day <= 7) await haveMishaps(meeting, members);
    }
  }
  await admin.post("/expenses", expenseOf("150000", { accountId: "SALARIES", method: "TRANSFER" }));
  await reconcile(admin);
}
