import { randomUUID } from "node:crypto";
import type * as z from "zod";
import type { BankLine } from "@/generated/prisma/client";
import { readAccounts, subLedgerOf } from "@/lib/ledger/accounts";
import { moneyAccount } from "@/lib/ledger/money-accounts";
import { guardPayout } from "@/lib/ledger/pay-out";
import { toDay } from "@/lib/lending/days";
import { sumKobo, toNaira } from "@/lib/lending/money";
import { sql } from "@/lib/platform/db";
import { command, found, invalid, type Context } from "@/lib/platform/operations";
import { inBatches } from "@/lib/platform/tables/files/batches";
import { postExpenses } from "@/lib/treasury/expenses/post";
import { lineRecord, link, requireUnmatched, takeBankTurn } from "./links";
import { recordChargesSchema } from "./schemas";
import { subjectOf } from "./settle";
import { IS_WAITING_CHARGE } from "./suggestions";
import { watchCharges } from "./watch-charges";

type Input = z.output<typeof recordChargesSchema>;

async function chosenLines(context: Context, { accountId, lineIds }: Input): Promise<BankLine[]> {
  const which = lineIds
    ? sql`l.id = ANY (${lineIds}::uuid[])`
    : sql`l."accountId" = ${await moneyAccount(context, "BANK", accountId)} AND ${IS_WAITING_CHARGE}`;
  const lines = await context.tx.$queryRaw<
    BankLine[]
  >`SELECT * FROM "BankLine" l WHERE ${which} ORDER BY "on", position`;
  if (lineIds) found(lines[new Set(lineIds).size - 1], "bank line");
  if (lines.some(({ amountKobo }) => amountKobo > 0n))
    throw invalid("lineIds", "Money in cannot be an expense.");
  // A retry finds its lines posted, and adds nothing.
  const waiting = lines.filter(({ matchedHow }) => matchedHow !== "POSTED");
  waiting.forEach(requireUnmatched);
  return waiting;
}

export async function accountsToCharge({ tx }: Context): Promise<{ id: string; name: string }[]> {
  const accounts = (await readAccounts(tx)).filter(({ type, isRetired }) => type === "EXPENSE" && !isRetired);
  return accounts
    .filter(({ id }) => !subLedgerOf(id) && id !== "PROVISION_EXPENSE")
    .map(({ id, name }) => ({ id, name }));
}

async function postAsExpenses(
  context: Context,
  lines: BankLine[],
  accountId: string,
  reason: Input["reason"],
): Promise<void> {
  const expenses = lines.map((line) => ({
    id: randomUUID(),
    on: toDay(line.on),
    accountId,
    paidFromId: line.accountId,
    method: "TRANSFER" as const,
    amountKobo: -line.amountKobo,
    reason: reason ?? line.narration,
    payee: line.party,
    reference: line.reference,
  }));
  await postExpenses(context, expenses);
  const lineIds = new Map<string, string>(expenses.map(({ id }, index) => [id, lines[index]?.id ?? ""]));
  const entries = await context.tx.bankEntry.findMany({ where: { sourceId: { in: [...lineIds.keys()] } } });
  await link(
    context,
    entries.map(({ id, sourceId }) => ({ lineId: lineIds.get(sourceId) ?? "", entryId: id })),
    "POSTED",
  );
}

export const recordBankCharges = command({
  route: "POST /bank-lines/expenses",
  summary:
    "Record lines of money out as expenses, and match them. With no lineIds, all of the bank's waiting charges",
  permission: "books.manage",
  input: recordChargesSchema,
  timeoutMs: 120_000,
  async run(context, input) {
    const { reason } = input;
    await takeBankTurn(context.tx);
    const lines = await chosenLines(context, input);
    const account = (await accountsToCharge(context)).find(
      ({ id }) => id === (input.expenseAccountId ?? "BANK_CHARGES"),
    );
    if (!account) throw invalid("expenseAccountId", "Choose an expense account that is in use.");
    const others = lines.filter(({ isCharge }) => !isCharge);
    if (others.length > 0 && !reason)
      throw invalid("reason", "This does not look like a charge by the bank, so say what it paid for.");

    await inBatches(lines, {}, (batch) => postAsExpenses(context, batch, account.id, reason));
    const areCharges = account.id === "BANK_CHARGES";
    if (areCharges && lines.length > 0) await watchCharges(context);
    // Somebody sent these, so explaining one away is as good as paying it out.
    for (const line of areCharges ? others : lines) {
      const subject = subjectOf(context, line);
      await guardPayout(context, {
        amountKobo: -line.amountKobo,
        subject,
        accountId: line.accountId,
        permission: "books.manage",
        reason,
      });
    }
    const amount = toNaira(-sumKobo(lines, ({ amountKobo }) => amountKobo));
    const [only] = lines.length === 1 ? lines : [];
    if (lines.length > 0)
      context.audit("bankLine.expensed", {
        record: only && lineRecord(context, only),
        after: { lines: lines.length, amount, account: account.name },
        reason,
      });
    return { count: lines.length, amount };
  },
});
