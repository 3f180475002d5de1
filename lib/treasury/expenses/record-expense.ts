import type * as z from "zod";
import type { LedgerAccount } from "@/generated/prisma/client";
import { accountPaying, kindPaying } from "@/lib/ledger/accounts";
import { overdraftWarnings } from "@/lib/ledger/balances";
import { requireBusinessDate } from "@/lib/ledger/business-date";
import { firstResult } from "@/lib/ledger/ids";
import { moneyAccount } from "@/lib/ledger/money-accounts";
import { guardPayout } from "@/lib/ledger/pay-out";
import { toDate, toDay } from "@/lib/lending/days";
import { toKobo, toNaira } from "@/lib/lending/money";
import { byIdWithReason } from "@/lib/platform/input/fields";
import { notify } from "@/lib/platform/notices/notify";
import { command, conflict, found, invalid, type Context } from "@/lib/platform/operations";
import { guardOwnWork } from "@/lib/platform/safeguards/own-work";
import { show } from "@/lib/platform/safeguards/trip";
import { carryOut, correction } from "@/lib/portfolio/corrections/define";
import { openAccount, openUnitId } from "@/lib/treasury/accounts/find";
import { booksRewritten } from "@/lib/treasury/accounts/safeguards";
import { entryId } from "@/lib/treasury/accounts/schemas";
import { postExpenses, unpostExpense } from "./post";
import { expenseSchema } from "./schemas";
import { expenseRecord, findExpense, readExpense, type ExpenseRow, type ExpenseView } from "./view";

type Input = z.output<typeof expenseSchema>;

export async function expenseAccount(context: Context, id: string): Promise<LedgerAccount> {
  const account = await openAccount(context, id, "accountId");
  if (account.type !== "EXPENSE")
    throw invalid("accountId", `${account.name} is not an expense account. Use a manual entry for it.`);
  if (id === "PROVISION_EXPENSE")
    throw invalid("accountId", `Closing a month posts ${account.name}. No money is paid for it.`);
  return account;
}

function isSameExpense(first: ExpenseRow, again: Input): boolean {
  return (
    first.claimantId === null &&
    first.accountId === again.accountId &&
    first.amountKobo === again.amount &&
    first.method === again.method &&
    first.paidFromId === (again.paidFromId ?? accountPaying(again.method)) &&
    (!again.on || again.on === toDay(first.on))
  );
}

export const expense = correction({
  kind: "EXPENSE",
  input: expenseSchema.extend({ entryId }),
  async plan(context, input) {
    const { entryId: id, amount: amountKobo, method, payee, reference, reason } = input;
    const { money, day } = context.format;
    const find = (): ReturnType<typeof findExpense> => findExpense(context, id);
    if (await firstResult(context, { id, find, isSame: (first) => isSameExpense(first, input) })) return null;

    const on = input.on ?? context.today;
    requireBusinessDate(context, { field: "on", on, reason });
    const account = await expenseAccount(context, input.accountId);
    const paidFromId = await moneyAccount(context, kindPaying(method), input.paidFromId, "paidFromId");
    const unitId = await openUnitId(context, input.unitId);
    const { name: from } = await context.tx.ledgerAccount.findUniqueOrThrow({ where: { id: paidFromId } });
    return {
      subject: { label: account.name, href: "/books" },
      description: `Pay ${money(amountKobo)} from ${from}${payee ? ` to ${payee}` : ""} for ${account.name}, dated ${day(on)}.`,
      amountKobo,
      async apply(authority) {
        const paid = { id, on, amountKobo, method, payee, reference, reason, paidFromId, unitId };
        await postExpenses(context, [{ ...paid, accountId: account.id }]);
        await guardPayout(context, {
          amountKobo,
          accountId: paidFromId,
          subject: { label: account.name, href: `/books/expenses/${id}` },
          permission: "books.manage",
          reason,
        });
        context.audit("expense.recorded", {
          record: expenseRecord(await readExpense(context, id)),
          after: { amount: toNaira(amountKobo), from, method, on, payee, reference, ...authority },
          reason,
        });
      },
    };
  },
});

async function twinWarnings({ tx, format }: Context, paid: ExpenseView): Promise<string[]> {
  const { id, accountId, payee, amount, on } = paid;
  const twins = await tx.expense.count({
    where: { id: { not: id }, status: "PAID", accountId, payee, amountKobo: toKobo(amount), on: toDate(on) },
  });
  if (twins === 0) return [];
  return [
    `Another ${format.money(amount)} for ${paid.accountName} is recorded on ${format.day(on)}. Check that they are two.`,
  ];
}

export const recordExpense = command({
  route: "POST /expenses",
  summary:
    "Record an expense, paid from a till or a bank account. The same id sent again returns the first result",
  permission: "books.manage",
  input: expenseSchema,
  creates: true,
  async run(context, input) {
    const plan = await expense.plan(context, { ...input, entryId: input.id });
    if (plan) await carryOut(context, plan, "paid for", input.reason);
    const paid = await readExpense(context, input.id);
    const overdrafts = await overdraftWarnings(context, input.paidFromId ?? accountPaying(input.method));
    return { ...paid, warnings: [...overdrafts, ...(await twinWarnings(context, paid))] };
  },
});

export const reverseExpense = command({
  route: "POST /expenses/:id/reverse",
  summary: "Undo an expense or a paid claim. In the books the money goes back where it came from",
  permission: "books.manage",
  input: byIdWithReason,
  async run(context, { id, reason }) {
    const paid = found(await findExpense(context, id, { lock: true }), "expense");
    if (paid.status === "REVERSED") throw conflict("ALREADY_REVERSED", "This has already been reversed.");
    if (paid.status !== "PAID")
      throw conflict("NOT_POSTED", "This claim was not paid, so there is nothing to reverse.");
    const selfApproved = await guardOwnWork(context, {
      subject: { label: paid.accountName ?? "an expense", href: `/books/expenses/${id}` },
      amountKobo: paid.amountKobo,
      involvedIds: [paid.paidById, paid.claimantId],
      why: "You handled this money",
      permission: "books.manage",
      reason,
    });
    await unpostExpense(context, id, reason);
    const reversed = await readExpense(context, id);
    show(context, booksRewritten, {
      what: `A payment of ${context.format.money(paid.amountKobo)} for ${paid.accountName} is taken out of the books.`,
      subject: { label: expenseRecord(reversed).label, href: `/books/expenses/${id}` },
      amountKobo: paid.amountKobo,
      involvedIds: [paid.paidById],
    });
    context.audit("expense.reversed", {
      record: expenseRecord(reversed),
      before: { status: paid.status, amount: reversed.amount },
      after: { status: reversed.status, ...(selfApproved && { selfApproved }) },
      reason,
    });
    const title = `${context.actor.name} reversed the payment of your claim for ${context.format.money(reversed.amount)}`;
    if (paid.claimantId)
      await notify(context, { to: { userIds: [paid.claimantId] }, title, href: "/cash/claims" });
    return reversed;
  },
});
