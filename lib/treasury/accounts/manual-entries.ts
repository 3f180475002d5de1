// An accountant's own entries: borrowing, buying equipment, other income, or moving a cost to another account.
import type * as z from "zod";
import type { LedgerAccount } from "@/generated/prisma/client";
import { overdraftWarnings } from "@/lib/ledger/balances";
import { requireBusinessDate } from "@/lib/ledger/business-date";
import { firstResult } from "@/lib/ledger/ids";
import { postEntries } from "@/lib/ledger/journal";
import { guardPayout } from "@/lib/ledger/pay-out";
import { reverse } from "@/lib/ledger/reverse";
import { toDate, toDay } from "@/lib/lending/days";
import { sumKobo, type Kobo } from "@/lib/lending/money";
import { byIdWithReason } from "@/lib/platform/input/fields";
import { command, conflict, found, invalid, type Context } from "@/lib/platform/operations";
import type { Subject } from "@/lib/platform/safeguards/define";
import { guardOwnWork } from "@/lib/platform/safeguards/own-work";
import { show } from "@/lib/platform/safeguards/trip";
import { carryOut, correction } from "@/lib/portfolio/corrections/define";
import { openAccount, openUnitId } from "./find";
import { pairOff, type Line } from "./lines";
import { findManualEntry, readManualEntry, toManualEntryView, type ManualEntryRow } from "./manual-view";
import { booksRewritten } from "./safeguards";
import { entryId, manualEntrySchema } from "./schemas";

type Input = z.output<typeof manualEntrySchema>;
type CheckedLine = Line & { account: LedgerAccount };

const linesOf = ({ lines }: Input): Line[] =>
  lines.map(({ accountId, debit, credit }) => ({ accountId, kobo: (debit ?? 0n) - (credit ?? 0n) }));

const debitsOf = (lines: Line[]): Kobo => sumKobo(lines, ({ kobo }) => (kobo > 0n ? kobo : 0n));

const subjectOf = (label: string): Subject => ({ label, href: "/books/entries" });

function isSameEntry(first: ManualEntryRow, again: Input): boolean {
  const spell = (lines: { accountId: string; kobo: Kobo | string }[]): string =>
    lines.map(({ accountId, kobo }) => `${accountId} ${kobo}`).join();
  return (
    spell(first.named) === spell(linesOf(again)) &&
    first.unitId === (again.unitId ?? null) &&
    (!again.on || again.on === toDay(first.on))
  );
}

async function checkLines(context: Context, lines: Line[]): Promise<CheckedLine[]> {
  const { money } = context.format;
  const checked: CheckedLine[] = [];
  for (const [index, line] of lines.entries()) {
    const field = `lines.${index}.accountId`;
    const account = await openAccount(context, line.accountId, field);
    if (checked.some(({ accountId }) => accountId === account.id))
      throw invalid(field, `${account.name} is on two lines. Put it on one.`);
    checked.push({ ...line, account });
  }
  const debits = debitsOf(lines);
  const credits = debits - sumKobo(lines, ({ kobo }) => kobo);
  if (debits === credits) return checked;
  const message = `The debits come to ${money(debits)} and the credits to ${money(credits)}. They must be equal.`;
  throw invalid("lines", message, "UNBALANCED");
}

/** Crediting a till or a bank account pays money out. Crediting an expense, or income that brings no money, could hide a loss. */
async function guardCredits(context: Context, lines: CheckedLine[], reason: string): Promise<void> {
  const { money } = context.format;
  const receivedKobo = sumKobo(lines, ({ account, kobo }) => (account.kind ? kobo : 0n));
  const earnedKobo = sumKobo(lines, ({ account, kobo }) => (account.type === "INCOME" ? -kobo : 0n));
  if (earnedKobo > 0n && earnedKobo > receivedKobo) {
    const what = `A manual entry adds ${money(earnedKobo)} of income, and that much money does not come in.`;
    show(context, booksRewritten, { what, subject: subjectOf("Income"), amountKobo: earnedKobo });
  }
  for (const { account, kobo } of lines.filter((line) => line.kobo < 0n)) {
    const finding = { subject: subjectOf(account.name), amountKobo: -kobo };
    if (account.kind)
      await guardPayout(context, { ...finding, accountId: account.id, permission: "books.manage", reason });
    if (account.type === "EXPENSE") {
      const what = `A manual entry lowers ${account.name} by ${money(-kobo)}.`;
      show(context, booksRewritten, { ...finding, what });
    }
  }
}

function inWords({ format }: Context, lines: CheckedLine[]): string {
  const spell = ({ account, kobo }: CheckedLine): string =>
    kobo > 0n
      ? `debit ${account.name} ${format.money(kobo)}`
      : `credit ${account.name} ${format.money(-kobo)}`;
  return lines.map(spell).join(", ");
}

export const manualEntry = correction({
  kind: "MANUAL_ENTRY",
  input: manualEntrySchema.extend({ entryId }),
  async plan(context, input) {
    const { tx, actor } = context;
    const { entryId: id, reason, reference } = input;
    const find = (): ReturnType<typeof findManualEntry> => findManualEntry(context, id);
    if (await firstResult(context, { id, find, isSame: (first) => isSameEntry(first, input) })) return null;

    const on = input.on ?? context.today;
    requireBusinessDate(context, { field: "on", on, reason });
    const lines = await checkLines(context, linesOf(input));
    const unitId = await openUnitId(context, input.unitId);
    return {
      subject: subjectOf("the books"),
      description: `Post an entry dated ${context.format.day(on)}: ${inWords(context, lines)}.`,
      amountKobo: debitsOf(lines),
      async apply(authority) {
        const stored = lines.map(({ accountId, kobo }) => ({ accountId, kobo: String(kobo) }));
        const createdById = context.requestedById ?? actor.id;
        await tx.manualEntry.createMany({
          data: {
            id,
            status: "POSTED",
            on: toDate(on),
            lines: stored,
            reason,
            reference,
            unitId,
            createdById,
          },
        });
        const shared = { sourceKind: "MANUAL", sourceId: id, kind: "MANUAL", on, unitId, staffId: actor.id };
        await postEntries(
          tx,
          pairOff(lines).map((pair) => ({ ...shared, ...pair })),
        );
        await guardCredits(context, lines, reason);
        context.audit("manualEntry.posted", {
          record: { id, label: `Manual entry of ${context.format.money(debitsOf(lines))}` },
          after: { on, lines: inWords(context, lines), reference, ...authority },
          reason,
        });
      },
    };
  },
});

export const postManualEntry = command({
  route: "POST /manual-entries",
  summary:
    "Post balanced lines to accounts that no sub-ledger proves. The same id sent again posts nothing more",
  permission: "books.manage",
  input: manualEntrySchema,
  creates: true,
  async run(context, input) {
    const plan = await manualEntry.plan(context, { ...input, entryId: input.id });
    if (plan) await carryOut(context, plan, "posted an entry to", input.reason);
    const entry = found(await findManualEntry(context, input.id), "manual entry");
    const warnings: string[] = [];
    for (const { accountId, kind, kobo } of entry.named)
      if (kind && BigInt(kobo) < 0n) warnings.push(...(await overdraftWarnings(context, accountId)));
    return { ...toManualEntryView(entry), warnings };
  },
});

export const reverseManualEntry = command({
  route: "POST /manual-entries/:id/reverse",
  summary: "Undo a manual entry",
  permission: "books.manage",
  input: byIdWithReason,
  async run(context, { id, reason }) {
    const { money } = context.format;
    const entry = found(await findManualEntry(context, id), "manual entry");
    const involvedIds = [entry.createdById];
    const selfApproved = await guardOwnWork(context, {
      subject: subjectOf("a manual entry"),
      involvedIds,
      why: "You made this entry",
      permission: "books.manage",
      reason,
    });
    const { count } = await context.tx.manualEntry.updateMany({
      where: { id, status: "POSTED" },
      data: { status: "REVERSED", undoneById: context.actor.id, undoneAt: new Date(), undoReason: reason },
    });
    if (count === 0) throw conflict("ALREADY_REVERSED", "This has already been reversed.");
    await reverse(context, { sourceKind: "MANUAL", sourceId: id }, { reason });

    for (const { name, kobo } of entry.named.filter((line) => line.kind && BigInt(line.kobo) > 0n)) {
      const amountKobo = BigInt(kobo);
      const what = `Reversing a manual entry takes ${money(amountKobo)} out of ${name}.`;
      show(context, booksRewritten, { what, amountKobo, subject: subjectOf(name), involvedIds });
    }
    const view = await readManualEntry(context, id);
    context.audit("manualEntry.reversed", {
      record: { id, label: `Manual entry of ${money(view.amount)}` },
      before: { status: "POSTED", amount: view.amount },
      after: { status: view.status, ...(selfApproved && { selfApproved }) },
      reason,
    });
    return view;
  },
});
