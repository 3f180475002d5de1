import { randomUUID } from "node:crypto";
import { balanceOn } from "@/lib/ledger/balances";
import type { ChecklistItem, ClosingPeriod } from "@/lib/ledger/closing";
import { postEntries } from "@/lib/ledger/journal";
import { addDays, endOfMonth, startOfMonth, toDate, toDay, type Day } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { unsafeUnscoped, type Tx } from "@/lib/platform/db";
import { command, conflict, found, invalid, type Context } from "@/lib/platform/operations";
import { announceSeal } from "./announce";
import { readChecklist } from "./checklist";
import { monthEnds, sumClosedMonths } from "./keep-sums";
import { keepMonth, keptPositions } from "./positions";
import { provisionFor, readRates, type Rates } from "./provision";
import { closeMonthSchema } from "./schemas";
import { sealOf, settledAuditId, type Previous } from "./seal";
import { closeCovering, latestClose } from "./view";

export const CLOSE_TIMEOUT_MS = 600_000;

/** Closes and reopenings take turns. */
export async function lockCloses(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('potters.closing'))`;
}

/** What closing up to this month would cover. It refuses a month that has not ended, or is closed. */
export function periodToClose({ today, format }: Context, month: string, previous: Previous): ClosingPeriod {
  const to = endOfMonth(`${month}-01`);
  if (to >= today) throw invalid("month", `${format.month(to)} has not ended yet.`, "MONTH_NOT_OVER");
  const from = previous && addDays(toDay(previous.through), 1);
  if (from && from > to) throw conflict("ALREADY_CLOSED", `${format.month(to)} is already closed.`, "month");
  return { from, to };
}

/** Waits for whoever is posting into these months. From then on, what belongs to them is posted under today's date. */
async function lockMonths(tx: Tx, { from, to }: ClosingPeriod): Promise<void> {
  const ends = monthEnds(from ?? "2000-01-01", to);
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(app.month_lock(day)) FROM unnest(${ends}::date[]) AS day`;
}

/** Brings the allowance at the month's end to what its positions call for, and returns that. */
async function postProvision({ tx, actor }: Context, id: string, to: Day, rates: Rates): Promise<Kobo> {
  const { total } = await provisionFor(tx, keptPositions(to), rates);
  const change = total + (await balanceOn(tx, "LOAN_LOSS_ALLOWANCE", to));
  const sides =
    change > 0n
      ? { debit: "PROVISION_EXPENSE", credit: "LOAN_LOSS_ALLOWANCE", amountKobo: change }
      : { debit: "LOAN_LOSS_ALLOWANCE", credit: "PROVISION_EXPENSE", amountKobo: -change };
  const source = { sourceKind: "CLOSE", sourceId: id };
  await postEntries(tx, [{ ...sides, ...source, on: to, kind: "PROVISION", staffId: actor.id }]);
  return total;
}

async function firstLendingDay(tx: Tx, to: Day): Promise<Day> {
  const [{ day }] = await tx.$queryRaw<[{ day: Date }]>`
    SELECT least(${to}::date, min("postedOn"), (SELECT min("disbursedOn") FROM "Loan")) AS day
    FROM "JournalEntry" WHERE kind = 'DISBURSEMENT'`;
  return toDay(day);
}

interface Grounds {
  checklist: ChecklistItem[];
  reason: string | null;
}

/** The first close is one for all the months up to its own. After it, each month has its own provision and seal. */
async function closeEach(
  context: Context,
  period: ClosingPeriod,
  last: Previous,
  grounds: Grounds,
): Promise<void> {
  const { tx, actor, format } = context;
  const ends = monthEnds(period.from ?? (await firstLendingDay(tx, period.to)), period.to);
  for (const end of ends) await keepMonth(tx, startOfMonth(end), end);

  const rates = await readRates(tx);
  const lastAuditId = await settledAuditId(tx);
  const closes = [];
  let previous = last;
  for (const to of last ? ends : [period.to]) {
    const id = randomUUID();
    const provisionKobo = await postProvision(context, id, to, rates);
    const from = previous && toDate(startOfMonth(to));
    previous = { through: toDate(to), lastAuditId, seal: await sealOf(tx, previous, to, lastAuditId) };
    closes.push({ ...previous, id, from, provisionKobo });
    context.audit("month.closed", {
      record: { id, label: format.month(to) },
      after: { provision: toNaira(provisionKobo), seal: previous.seal },
      reason: grounds.reason,
    });
  }
  await sumClosedMonths(tx, period.from, period.to);
  const shared = {
    checklist: grounds.checklist.map((item) => ({ ...item })),
    reason: grounds.reason,
    rates: Object.fromEntries(rates),
    closedById: actor.id,
  };
  await tx.monthClose.createMany({ data: closes.map((close) => ({ ...close, ...shared })) });
}

export const closeMonth = command({
  route: "POST /periods/close",
  summary: "Close every month up to this one: post the provision, keep each loan's position, and seal it",
  permission: "books.manage",
  input: closeMonthSchema,
  timeoutMs: CLOSE_TIMEOUT_MS,
  async run(context, { month, reason = null }) {
    const { tx } = context;
    await lockCloses(tx);
    const previous = await latestClose(tx);
    const period = periodToClose(context, month, previous);
    const checklist = await readChecklist(context, period);
    const open = checklist.filter(({ isDone }) => !isDone).map(({ detail }) => detail);
    if (open.length > 0 && !reason)
      throw invalid(
        "reason",
        `Give a reason for closing with the checklist open. ${open.join(" ")}`,
        "CHECKLIST_OPEN",
      );

    await lockMonths(tx, period);
    await unsafeUnscoped(tx, () => closeEach(context, period, previous, { checklist, reason }));
    const close = found(await closeCovering(tx, period.to), "month");
    await announceSeal(context, close);
    return close;
  },
});
