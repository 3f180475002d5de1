import { formatterFor } from "@/lib/company/format";
import { carryOut, correction, type Plan } from "@/lib/corrections/define";
import { accountPaying, accountReceiving } from "@/lib/ledger/accounts";
import { requireBusinessDate } from "@/lib/ledger/business-date";
import { toDay, type Day } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import { overdraftWarnings } from "@/lib/loans/disburse-loan";
import { lockMember } from "@/lib/members/queries";
import { requireOn, requirePermission } from "@/lib/operation/authorise";
import type { Context } from "@/lib/operation/context";
import { command } from "@/lib/operation/define";
import { invalid } from "@/lib/operation/errors";
import { readEntry } from "@/lib/passbooks/entries";
import { alreadyEntered, enter, subjectOfMember } from "@/lib/passbooks/record";
import { toEntryView, type EntryView } from "@/lib/passbooks/view";
import { METHOD_NAMES } from "@/lib/repayments/methods";
import { savingsOf } from "./held";
import { recordSavingsSchema, withdrawalSchema, type SavingsInput } from "./schemas";

function firstResult(context: Context, again: SavingsInput): Promise<EntryView | null> {
  return alreadyEntered(
    context,
    again.id,
    (first) =>
      first.memberId === again.memberId &&
      first.kind === again.kind &&
      first.amountKobo === again.amount &&
      first.method === again.method &&
      first.reference === (again.reference ?? null) &&
      (!again.on || again.on === toDay(first.on)),
  );
}

/** The lowest that the balance has stood at the end of a day, from `on` until now. */
async function lowestSince({ tx }: Context, memberId: string, on: Day): Promise<Kobo> {
  const [{ kobo }] = await tx.$queryRaw<[{ kobo: Kobo }]>`
    SELECT greatest(min(balance), 0)::bigint AS kobo FROM (
      SELECT day, sum(sum(change)) OVER (ORDER BY day) AS balance FROM (
        SELECT "on", "changeKobo" FROM "PassbookEntry" WHERE "memberId" = ${memberId}::uuid AND book = 'SAVINGS'
        UNION ALL SELECT ${on}::date, 0) changes (day, change) GROUP BY day
    ) days WHERE day >= ${on}::date`;
  return kobo;
}

async function requireAvailable(
  context: Context,
  { memberId, amount }: SavingsInput,
  on: Day,
): Promise<void> {
  const { money, day } = formatterFor(context.company);
  const { availableKobo, heldKobo } = await savingsOf(context, memberId);
  if (amount > availableKobo) {
    const held = heldKobo > 0n ? ` Another ${money(heldKobo)} is held until a loan closes.` : "";
    throw invalid(
      "amount",
      `That is more than the ${money(availableKobo)} available.${held}`,
      "INSUFFICIENT_SAVINGS",
    );
  }
  const thenKobo = on < context.today ? await lowestSince(context, memberId, on) : availableKobo;
  if (amount > thenKobo)
    throw invalid(
      "amount",
      `That is more than the ${money(thenKobo)} available on ${day(on)}.`,
      "INSUFFICIENT_SAVINGS",
    );
}

async function planEntry(context: Context, input: SavingsInput): Promise<Plan> {
  const { id, kind, amount: amountKobo, method, reference, reason } = input;
  const member = await lockMember(context, input.memberId);
  const on = input.on ?? context.today;
  requireBusinessDate(context, { field: "on", on, reason });
  const isDeposit = kind === "DEPOSIT";
  if (!isDeposit) await requireAvailable(context, input, on);
  const movement = isDeposit
    ? { changeKobo: amountKobo, account: accountReceiving(method) }
    : { changeKobo: -amountKobo, account: accountPaying(method) };
  const amount = formatterFor(context.company).money(amountKobo);
  return {
    subject: subjectOfMember(member),
    description: `${isDeposit ? "Take" : "Pay out"} ${amount} of savings (${METHOD_NAMES[method]}).`,
    amountKobo,
    apply: (authority) =>
      enter(
        context,
        member,
        { id, book: "SAVINGS", kind, on, amountKobo, method, reference, reason, ...movement },
        authority,
      ),
  };
}

export const withdrawal = correction({
  kind: "WITHDRAW_SAVINGS",
  input: withdrawalSchema,
  async plan(context, { id: memberId, entryId: id, ...details }) {
    requireOn(context.company, "SAVINGS");
    const input = { ...details, id, memberId, kind: "WITHDRAWAL" } as const;
    return (await firstResult(context, input)) ? null : planEntry(context, input);
  },
});

export const recordSavings = command({
  route: "POST /members/:memberId/savings",
  summary: "Record a deposit, or pay a withdrawal. The same id sent again returns the first result",
  permission: "savings.deposit",
  input: recordSavingsSchema,
  creates: true,
  async run(context, input): Promise<EntryView & { warnings: string[] }> {
    const isDeposit = input.kind === "DEPOSIT";
    if (!isDeposit) requirePermission(context.actor, "savings.withdraw");
    let entry = await firstResult(context, input);
    if (!entry) {
      const plan = await planEntry(context, input);
      await (isDeposit ? plan.apply({}) : carryOut(context, plan, "paid out savings to", input.reason));
      entry = toEntryView(await readEntry(context, "SAVINGS", input.id));
    }
    return {
      ...entry,
      warnings: isDeposit ? [] : await overdraftWarnings(context, accountPaying(input.method)),
    };
  },
});
