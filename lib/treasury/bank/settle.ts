// What matching by hand and posting from a line share: the sum, the charge and the audit row.
import { randomUUID } from "node:crypto";
import type { BankEntry, BankLine } from "@/generated/prisma/client";
import { toDay } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { invalid, type Context } from "@/lib/platform/operations";
import type { Subject } from "@/lib/platform/safeguards/define";
import { trip } from "@/lib/platform/safeguards/trip";
import { postExpenses } from "@/lib/treasury/expenses/post";
import { lineRecord, link } from "./links";
import { largeCharge } from "./safeguards";
import { isUsualCharge, lineHref, type MatchKind } from "./terms";
import { watchCharges } from "./watch-charges";

export function subjectOf(context: Context, line: BankLine): Subject {
  return { label: lineRecord(context, line).label, href: lineHref(line.id) };
}

/** A charge is never worked out silently: the caller states it, and it must be the whole difference. */
export function requireAddsUp({ format }: Context, line: BankLine, totalKobo: Kobo, chargeKobo: Kobo): void {
  const { money } = format;
  if (totalKobo > 0n !== line.amountKobo > 0n)
    throw invalid("entryIds", `The line is money ${line.amountKobo > 0n ? "in" : "out"}, and these are not.`);
  const differenceKobo = totalKobo - line.amountKobo;
  if (differenceKobo === chargeKobo) return;
  const advice =
    differenceKobo > 0n
      ? `If the bank kept the difference, give ${money(differenceKobo)} as the charge.`
      : "A charge cannot explain that.";
  throw invalid(
    "charge",
    `These come to ${money(totalKobo)}, and the line is ${money(line.amountKobo)}. ${advice}`,
    "DOES_NOT_ADD_UP",
  );
}

async function postCharge(context: Context, line: BankLine, amountKobo: Kobo): Promise<BankEntry[]> {
  if (amountKobo === 0n) return [];
  const { money, day } = context.format;
  const on = toDay(line.on);
  if (!isUsualCharge(amountKobo, line.amountKobo)) {
    const what = `A charge of ${money(amountKobo)} on a line of ${money(line.amountKobo)} is more than a bank usually keeps.`;
    trip(context, largeCharge, { what, subject: subjectOf(context, line), amountKobo });
  }
  const id = randomUUID();
  const reason = `Kept by the bank from the line of ${day(on)}: ${line.narration}`;
  await postExpenses(context, [
    { id, on, accountId: "BANK_CHARGES", paidFromId: line.accountId, method: "TRANSFER", amountKobo, reason },
  ]);
  await watchCharges(context);
  return context.tx.bankEntry.findMany({ where: { sourceId: id } });
}

/** Matches a locked line to entries that add up to it, less the charge, which becomes an expense. */
export async function settleLine(
  context: Context,
  line: BankLine,
  entries: readonly BankEntry[],
  chargeKobo: Kobo,
  how: MatchKind,
): Promise<void> {
  const all = [...entries, ...(await postCharge(context, line, chargeKobo))];
  await link(
    context,
    all.map(({ id }) => ({ lineId: line.id, entryId: id })),
    how,
  );
  context.audit(how === "POSTED" ? "bankLine.posted" : "bankLine.matched", {
    record: lineRecord(context, line),
    after: {
      amount: toNaira(line.amountKobo),
      narration: line.narration,
      charge: toNaira(chargeKobo),
      records: entries.map(({ sourceId }) => sourceId).join(", "),
    },
  });
}
