import * as z from "zod";
import type { MoneyKind } from "@/lib/ledger/accounts";
import { journalUpTo } from "@/lib/ledger/journal-sums";
import { daysBetween, type Day } from "@/lib/lending/days";
import { minKobo, sumKobo, toKobo, toNaira, type Kobo } from "@/lib/lending/money";
import { byId } from "@/lib/platform/input/fields";
import { found, query, type Context } from "@/lib/platform/operations";
import { seesAll, staffFilter } from "@/lib/policy/scope";
import { cashInHand, type CashInHand } from "./in-hand";
import { findMovements } from "./list-movements";
import { shortages, type Shortage } from "./shortages";
import type { MovementView } from "./view";

/** One person's cash. */
export interface StaffCashView {
  id: string;
  name: string;
  inHand: string;
  /** The day of the oldest cash still held, and its age. */
  oldestOn: Day | null;
  daysHeld: number;
  /** The part of `inHand` that was declared and not found, and its age. */
  shortage: { amount: string; since: Day; days: number } | null;
}

export interface CashPosition {
  /** Everyone in scope whose cash in hand is not zero, the oldest cash first. */
  staff: StaffCashView[];
  heldByStaff: string;
  short: string;
  /** All the tills, and all the bank accounts. Null for those whose scope is not the whole company. */
  officeCash: string | null;
  bank: string | null;
  /** Handovers that nobody has counted yet, oldest first. */
  waiting: MovementView[];
}

/** Each person has at most one. */
const WAITING = { status: "WAITING", sort: "on", limit: 1000 } as const;

function toStaffCash(
  { staffId, name, inHandKobo, oldestOn }: CashInHand,
  short: Shortage | undefined,
  today: Day,
): StaffCashView {
  // Cash can also leave without a handover, as when a suspense row is returned.
  const shortKobo = minKobo(short?.kobo ?? 0n, inHandKobo);
  return {
    id: staffId,
    name,
    inHand: toNaira(inHandKobo),
    oldestOn,
    daysHeld: oldestOn ? daysBetween(oldestOn, today) : 0,
    shortage:
      short && shortKobo > 0n
        ? { amount: toNaira(shortKobo), since: short.since, days: daysBetween(short.since, today) }
        : null,
  };
}

async function companyBalances({ tx, actor }: Context): Promise<Pick<CashPosition, "officeCash" | "bank">> {
  if (!seesAll(actor)) return { officeCash: null, bank: null };
  const sums = await tx.$queryRaw<{ kind: MoneyKind; kobo: Kobo }[]>`
    SELECT a.kind, sum(CASE a.id WHEN debit THEN kobo ELSE -kobo END)::bigint AS kobo
    FROM (SELECT debit, credit, sum("amountKobo") AS kobo FROM ${journalUpTo(null)} j GROUP BY 1, 2) pairs
    JOIN "LedgerAccount" a ON a.id IN (debit, credit) WHERE a.kind IS NOT NULL GROUP BY 1`;
  const totalOf = (kind: MoneyKind): string => toNaira(sums.find((sum) => sum.kind === kind)?.kobo ?? 0n);
  return { officeCash: totalOf("TILL"), bank: totalOf("BANK") };
}

export async function cashPosition(context: Context): Promise<CashPosition> {
  const { today } = context;
  const holders = await cashInHand(context);
  const short = await shortages(context);
  const staff = holders.map((row) => toStaffCash(row, short.get(row.staffId), today));
  return {
    staff,
    heldByStaff: toNaira(sumKobo(holders, (row) => row.inHandKobo)),
    short: toNaira(sumKobo(staff, (row) => toKobo(row.shortage?.amount ?? "0"))),
    ...(await companyBalances(context)),
    waiting: (await findMovements(context, WAITING)).items,
  };
}

export const getCashPosition = query({
  route: "GET /cash",
  summary: "Who holds cash and since when, shortages, handovers to count, and the company's balances",
  permission: "cash.view",
  input: z.object({}),
  snapshot: true,
  run: cashPosition,
});

/** Someone in scope, even if they have left: their cash book outlives their account. */
export async function staffNamed({ tx, actor }: Context, id: string): Promise<string> {
  const where = { id: { equals: id, ...staffFilter(actor) } };
  const { firstName, lastName } = found(await tx.user.findFirst({ where }), "staff member");
  return `${firstName} ${lastName}`.trim();
}

export const getStaffCash = query({
  route: "GET /cash/staff/:id",
  summary: "One person's cash in hand, with its age, any shortage, and any handover that waits",
  permission: "cash.view",
  input: byId,
  snapshot: true,
  async run(context, { id }) {
    const name = await staffNamed(context, id);
    const [holder = { staffId: id, name, inHandKobo: 0n, oldestOn: null }] = await cashInHand(context, id);
    return {
      ...toStaffCash(holder, (await shortages(context)).get(id), context.today),
      waiting: (await findMovements(context, { ...WAITING, staffId: id })).items,
    };
  },
});
