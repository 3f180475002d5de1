import { expect, test } from "vitest";
import { recordSheetSchema } from "@/lib/field/sheets/schemas";
import type { SheetLoan, UnionSheet } from "@/lib/field/sheets/sheet";
import { todayFrom } from "./clock";
import { daySoFar, nextDraft } from "./day";
import { saversOf, withDeposit, withDepositPaidBy, withEveryoneSaving } from "./deposits";
import { draftTotal, isCorrectable, newDraft, toEntry } from "./entries";
import { newErrand } from "./errands";
import {
  linesOf,
  rollOf,
  totalDue,
  withAbsenceToggled,
  withAmount,
  withEveryonePaid,
  withMark,
} from "./meeting";
import { oddAmounts } from "./odd-amounts";
import { afterErrandReply, afterReply } from "./outcome";

const [MONDAY, NEXT_MONDAY] = ["2027-03-01", "2027-03-08"];
const uuid = (digit: number) => `00000000-0000-4000-8000-00000000000${digit}`;

function sheetOf(count: number, fields: Partial<SheetLoan> = {}) {
  const loan = {
    loanNumber: "LN00000001",
    unpaid: [
      [MONDAY, "5000.00"],
      [NEXT_MONDAY, "5000.00"],
    ],
    outstanding: "10000.00",
    penalty: { unpaid: "0.00", perDay: "0.00", room: "0.00", runsAfter: null },
    paid: [],
    held: "0.00",
    ...fields,
  };
  const members = Array.from({ length: count }, (_, at) => ({
    id: uuid(at),
    name: `Member ${at}`,
    loans: [{ ...loan, id: uuid(at) }],
  }));
  return { unionId: uuid(9), name: "Union", members, recorded: [] } as unknown as UnionSheet;
}

const paidUp = (sheet: UnionSheet, on = MONDAY) =>
  withEveryonePaid(newDraft(uuid(8), sheet, on), linesOf(sheet, on, []));

test("'everyone paid' leaves alone the absent and any amount already typed", () => {
  const sheet = sheetOf(3);
  const lines = linesOf(sheet, MONDAY, []);
  const begun = withAbsenceToggled(
    withAmount(newDraft(uuid(8), sheet, MONDAY), lines[0]!, "₦3,000"),
    uuid(1),
  );
  const { body } = toEntry(withEveryonePaid(begun, lines), [uuid(0), uuid(1), uuid(2)]);
  expect(body.rows.map(({ amount }) => amount)).toEqual(["3000.00", "5000.00"]);
  expect(body.attendance.map(({ present }) => present)).toEqual([true, false, true]);
  expect(recordSheetSchema.safeParse({ ...body, unionId: sheet.unionId }).error).toBeUndefined();
});

test("an unsent payment is not asked for again next week, nor taken off twice once the server has it", () => {
  const sheet = sheetOf(1);
  const entry = toEntry(paidUp(sheet), []);
  expect(linesOf(sheet, NEXT_MONDAY, [entry])[0]!.due).toMatchObject({
    arrearsKobo: 0n,
    totalKobo: 500_000n,
  });
  const fresh = {
    ...sheetOf(1, { unpaid: [[NEXT_MONDAY, "5000.00"]] }),
    recorded: [{ id: entry.id }],
  } as UnionSheet;
  expect(totalDue(linesOf(fresh, NEXT_MONDAY, [entry]))).toBe(500_000n);
});

test("the penalty grows offline up to its cap, and stops when an unsent payment clears the loan", () => {
  const penalty = { unpaid: "0.00", perDay: "100.00", room: "500.00", runsAfter: MONDAY };
  const sheet = sheetOf(1, { unpaid: [[MONDAY, "5000.00"]], outstanding: "5000.00", penalty });
  expect(["2027-03-03", NEXT_MONDAY].map((on) => totalDue(linesOf(sheet, on, []), "penaltyKobo"))).toEqual([
    20_000n,
    50_000n,
  ]);
  const cleared = withAmount(
    newDraft(uuid(8), sheet, "2027-03-03"),
    linesOf(sheet, "2027-03-03", [])[0]!,
    "5,200",
  );
  expect(totalDue(linesOf(sheet, NEXT_MONDAY, [toEntry(cleared, [])]))).toBe(0n);
});

test("cash entered for a loan that then leaves the sheet stays on it", () => {
  const draft = paidUp(sheetOf(2));
  expect(linesOf(sheetOf(1), MONDAY, [], draft).at(-1)).toMatchObject({ name: "Member 1", loanNumber: null });
  expect(draftTotal(draft)).toBe(1_000_000n);
});

test.each([
  ["no signal", { ok: false, status: 0, error: { code: "NO_CONNECTION" } }, "waiting"],
  ["an ended session", { ok: false, status: 401, error: { code: "UNAUTHENTICATED" } }, "waiting"],
  ["maintenance", { ok: false, status: 503, error: { code: "MAINTENANCE" } }, "waiting"],
  ["another user's session", { ok: false, status: 409, error: { code: "OTHER_USER" } }, "waiting"],
  ["a proxy's 404", { ok: false, status: 404 }, "waiting"],
  ["a 200 that is not ours", { ok: true, data: {} }, "waiting"],
  ["our own 404", { ok: false, status: 404, error: { code: "NOT_FOUND" } }, "refused"],
])("%s never drops an entry", (_, reply, state) => {
  const entry = toEntry(paidUp(sheetOf(1)), []);
  expect(afterReply(entry, reply as never)).toMatchObject({ state, body: entry.body });
});

test("a phone's clock only measures time since the last contact, and is doubted when it goes back", () => {
  const contact = {
    serverMs: Date.parse("2027-03-01T22:30:00Z"),
    phoneMs: Date.parse("2019-01-01T00:00:00Z"),
  };
  const after = (minutes: number) => todayFrom(contact, "Africa/Lagos", contact.phoneMs + minutes * 60_000);
  expect([after(29), after(31), after(-5000)]).toEqual([
    { today: "2027-03-01", isGuess: false },
    { today: "2027-03-02", isGuess: false },
    { today: "2027-03-01", isGuess: true },
  ]);
});

test("deposits skip the absent, count in the total, and are still sent if savings leave the sheet", () => {
  const plain = sheetOf(3);
  const sheet = { ...plain, members: plain.members.map((member) => ({ ...member, savings: "10.00" })) };
  const savers = [...saversOf(sheet, []).values()];
  const begun = withAbsenceToggled(
    withDeposit(withDeposit(paidUp(sheet), savers[0]!, "900"), savers[1]!, "7"),
    uuid(1),
  );
  const draft = withEveryoneSaving(begun, savers, "200");
  expect(draftTotal(draft)).toBe(1_110_000n);
  const entry = toEntry(draft, []);
  expect(entry.body.deposits).toMatchObject([
    { memberId: uuid(0), amount: "900.00" },
    { memberId: uuid(2), amount: "200.00" },
  ]);
  expect(recordSheetSchema.safeParse({ ...entry.body, unionId: sheet.unionId }).error).toBeUndefined();
  expect(saversOf(sheet, [entry]).get(uuid(0))?.savedKobo).toBe(91_000n);
  expect([...saversOf(plain, [], draft).keys()]).toEqual([uuid(0), uuid(2)]);
  expect(toEntry(paidUp(sheet), []).body).not.toHaveProperty("deposits");
});

test("a deposit is cash until it is said not to be, and then starts with its loan's reference", () => {
  const sheet = sheetOf(1);
  const saver = { memberId: uuid(0), name: "Member 0", savedKobo: 0n };
  const transfer = { method: "TRANSFER", reference: "FT1" } as const;
  const draft = withDeposit(withMark(paidUp(sheet), linesOf(sheet, MONDAY, [])[0]!, transfer), saver, "500");
  expect(toEntry(draft, []).body.deposits![0]).not.toHaveProperty("method");
  const banked = withDeposit(withDepositPaidBy(draft, saver, { method: "TRANSFER" }), saver, "700");
  expect(toEntry(banked, []).body.deposits).toMatchObject([{ ...transfer, amount: "700.00" }]);
});

test("someone who has died is not among 'everyone', for paying or for attendance", () => {
  const sheet = sheetOf(2);
  sheet.members[0]!.closedAs = "DIED";
  expect([Object.keys(paidUp(sheet).marks), rollOf(sheet)]).toEqual([[uuid(1)], [uuid(1)]]);
});

test("'everyone paid' takes the ₦49,600 due this week, and nobody's arrears", () => {
  const [behind, defaulter, offDay] = [
    [
      ["2027-02-22", "4800.00"],
      [MONDAY, "4800.00"],
    ],
    [["2026-11-02", "110950.00"]],
    [["2027-02-27", "4800.00"]],
  ].map((unpaid) => sheetOf(1, { unpaid } as never).members[0]!.loans[0]!);
  const sheet = { ...sheetOf(11), meetingDay: "MONDAY" } as UnionSheet;
  for (const [at, loan] of [behind, defaulter, offDay].entries())
    sheet.members[at]!.loans = [{ ...loan!, id: uuid(at) }];
  expect(totalDue(linesOf(sheet, MONDAY, []))).toBe(16_535_000n);
  expect(draftTotal(paidUp(sheet))).toBe(4_960_000n);
});

test("the review names ₦50,000 typed for ₦500 of savings, alone or among others", () => {
  const sheet = sheetOf(3);
  const named = (...amounts: string[]) => {
    const savers = amounts.map((typed, at) => [
      uuid(at),
      { memberId: uuid(at), name: `Member ${at}`, typed },
    ]);
    const draft = { ...paidUp(sheet), deposits: Object.fromEntries(savers) };
    return oddAmounts(draft, linesOf(sheet, MONDAY, [])).map(({ name }) => name.slice(-1));
  };
  expect([named("500", "50,000", "500"), named("500", "50,000"), named("50,000")]).toEqual([
    ["1"],
    ["1"],
    ["0"],
  ]);
  expect([named("500", "200", "1,000"), named("500")]).toEqual([[], []]);
});

test("a second sheet goes on from the first's attendance, and has seen its rows", () => {
  const sheet = { ...sheetOf(3), seen: "1" };
  const everyone = [uuid(0), uuid(1), uuid(2)];
  const first = toEntry([uuid(1), uuid(2)].reduce(withAbsenceToggled, paidUp(sheet)), everyone);
  const lines = linesOf(sheet, MONDAY, [first]);
  const transfer = { typed: "5000", method: "POS", reference: " 8841 " } as const;
  const second = toEntry(withMark(nextDraft(uuid(8), sheet, MONDAY, [first]), lines[1]!, transfer), everyone);
  expect(daySoFar(sheet, MONDAY, [first, second])).toMatchObject({ presentCount: 2, absentIds: [uuid(2)] });
  expect(second.body.seen).toContain(first.body.rows[0]!.id.slice(-8));
  expect(recordSheetSchema.parse({ ...second.body, unionId: sheet.unionId }).rows).toMatchObject([
    { method: "POS", reference: "8841" },
  ]);
});

test("only what the server cannot have may be corrected", () => {
  const entry = toEntry(paidUp(sheetOf(1)), []);
  const tried = { ...entry, isUntried: undefined };
  const refused = (code: string) =>
    afterReply(tried, { ok: false, status: 409, error: { code, message: "" } });
  expect([entry, tried, refused("NOT_FOUND"), refused("ID_CONFLICT")].map(isCorrectable)).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test("a form keeps what was typed until it has arrived, and then keeps none of it", () => {
  const input = { firstName: "Ada", bvn: "22233344455" };
  const errand = newErrand({
    id: uuid(1),
    userId: uuid(8),
    kind: "createMember",
    title: "Register Ada",
    input,
  });
  const failure = (status: number) => ({ ok: false, status, error: { code: "ANY", message: "" } }) as const;
  expect(afterErrandReply(errand, failure(409))).toMatchObject({ state: "refused", input });
  for (const reply of [failure(401), failure(500), { ok: true, data: {} } as const])
    expect(afterErrandReply(errand, reply)).toMatchObject({ state: "waiting", input });
  const sent = afterErrandReply(errand, { ok: true, data: { id: uuid(1), code: "MEM000009" } });
  expect([sent.state, JSON.stringify(sent).includes(input.bvn)]).toEqual(["sent", false]);
});
