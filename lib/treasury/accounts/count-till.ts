// Counting a till brings the books to what was found, and the difference goes to cash shortages.
import { DEFAULT_ACCOUNTS } from "@/lib/ledger/accounts";
import { balanceOf } from "@/lib/ledger/balances";
import { firstResult } from "@/lib/ledger/ids";
import { postEntries } from "@/lib/ledger/journal";
import { moneyAccount } from "@/lib/ledger/money-accounts";
import { reverse } from "@/lib/ledger/reverse";
import { toDate, toDay } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import { byIdWithReason } from "@/lib/platform/input/fields";
import { notify } from "@/lib/platform/notices/notify";
import { command, conflict, found, requireSecondPerson, type Context } from "@/lib/platform/operations";
import { guardOwnWork } from "@/lib/platform/safeguards/own-work";
import { tripIfAlone } from "@/lib/platform/safeguards/second-person";
import { show, type Finding } from "@/lib/platform/safeguards/trip";
import { findCount, toCountView, type CountRow } from "./count-view";
import { ownTillCounted, tillDiffers } from "./safeguards";
import { countTillSchema } from "./schemas";

/** Two counts at once would each post the same difference. */
async function lockTill({ tx }: Context, accountId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`till ${accountId}`}, 0))`;
}

async function readCount(context: Context, id: string): Promise<CountRow> {
  return found(await findCount(context, id), "count");
}

function gapOf({ countedKobo, expectedKobo }: CountRow): { kobo: Kobo; isShort: boolean } {
  const isShort = countedKobo < expectedKobo;
  return { kobo: isShort ? expectedKobo - countedKobo : countedKobo - expectedKobo, isShort };
}

/** `₦500.00 short`, `₦20.00 over` or `right`. */
function outcomeOf({ format }: Context, count: CountRow): string {
  const { kobo, isShort } = gapOf(count);
  return kobo === 0n ? "right" : `${format.money(kobo)} ${isShort ? "short" : "over"}`;
}

function findingOf(count: CountRow, what: string): Finding {
  const subject = { label: count.accountName, href: "/books/tills" };
  return { what, subject, amountKobo: gapOf(count).kobo, involvedIds: [count.custodianId] };
}

function postDifference({ tx, actor }: Context, count: CountRow): Promise<unknown> {
  const { kobo: amountKobo, isShort } = gapOf(count);
  const sides = isShort
    ? { debit: "CASH_SHORTAGES", credit: count.accountId }
    : { debit: count.accountId, credit: "CASH_SHORTAGES" };
  const source = { sourceKind: "TILL_COUNT", sourceId: count.id, kind: "TILL_COUNT" };
  return postEntries(tx, [{ ...source, ...sides, amountKobo, on: toDay(count.on), staffId: actor.id }]);
}

export const countTill = command({
  route: "POST /till-counts",
  summary: "Record what a till holds now. Any difference from the books is posted to cash shortages",
  permission: "books.manage",
  input: countTillSchema,
  creates: true,
  async run(context, { id, counted: countedKobo, reason, ...input }) {
    const { tx, actor } = context;
    const first = await firstResult(context, {
      id,
      find: () => findCount(context, id),
      isSame: (count) =>
        count.countedKobo === countedKobo && count.accountId === (input.accountId ?? DEFAULT_ACCOUNTS.TILL),
    });
    if (first) return toCountView(first);

    const accountId = await moneyAccount(context, "TILL", input.accountId);
    await lockTill(context, accountId);
    const { custodianId } = await tx.ledgerAccount.findUniqueOrThrow({ where: { id: accountId } });
    const why = "You keep this till";
    const selfApproved = requireSecondPerson(context, { involvedIds: [custodianId], reason, why });
    const amounts = { countedKobo, expectedKobo: await balanceOf(tx, accountId) };
    const made = { status: "POSTED", on: toDate(context.today), note: reason, createdById: actor.id };
    await tx.tillCount.createMany({ data: { id, accountId, custodianId, ...amounts, ...made } });
    const count = await readCount(context, id);
    await postDifference(context, count);

    const outcome = outcomeOf(context, count);
    if (selfApproved) {
      const finding = findingOf(count, `${count.accountName} is counted by its own custodian.`);
      await tripIfAlone(context, ownTillCounted, finding, { permission: "books.manage", reason });
    }
    if (gapOf(count).kobo > 0n)
      show(context, tillDiffers, findingOf(count, `By this count, ${count.accountName} is ${outcome}.`));
    const view = toCountView(count);
    context.audit("till.counted", {
      record: { id, label: count.accountName },
      before: { balance: view.expected },
      after: { balance: view.counted, difference: view.difference, ...(selfApproved && { selfApproved }) },
      reason,
    });
    const title = `${actor.name} counted ${count.accountName}, and found it ${outcome}`;
    if (custodianId) await notify(context, { to: { userIds: [custodianId] }, title, href: "/cash" });
    return view;
  },
});

export const reverseTillCount = command({
  route: "POST /till-counts/:id/reverse",
  summary: "Undo a till's latest count, and the difference that it posted",
  permission: "books.manage",
  input: byIdWithReason,
  async run(context, { id, reason }) {
    await lockTill(context, (await readCount(context, id)).accountId);
    const count = await readCount(context, id);
    if (count.status === "REVERSED") throw conflict("ALREADY_REVERSED", "This has already been reversed.");
    if (!count.isLatest)
      throw conflict("COUNTED_SINCE", `${count.accountName} has been counted since, and that count stands.`);
    const selfApproved = await guardOwnWork(context, {
      subject: { label: count.accountName, href: "/books/tills" },
      involvedIds: [count.custodianId],
      why: "You keep this till",
      permission: "books.manage",
      reason,
    });

    await context.tx.tillCount.update({
      where: { id },
      data: { status: "REVERSED", undoneById: context.actor.id, undoneAt: new Date(), undoReason: reason },
    });
    await reverse(context, { sourceKind: "TILL_COUNT", sourceId: id }, { reason });
    const what = `A count that found ${count.accountName} ${outcomeOf(context, count)} is reversed.`;
    if (gapOf(count).kobo > 0n) show(context, tillDiffers, findingOf(count, what));
    context.audit("till.countReversed", {
      record: { id, label: count.accountName },
      before: { status: count.status, difference: toCountView(count).difference },
      after: { status: "REVERSED", ...(selfApproved && { selfApproved }) },
      reason,
    });
    return toCountView(await readCount(context, id));
  },
});
