// Headline figures beside those of the period before.
import { addDays, endOfMonth, startOfMonth, type Day } from "@/lib/lending/days";
import type { Context } from "@/lib/platform/operations";
import { beforeOf } from "./change";
import { periodBefore } from "./period";
import type { Coverage } from "./scope";
import type { Figure } from "./shape";
import { figure, valueOf, type Field } from "./tables";

/** The days behind a figure. A balance has no `from`. */
export interface Days {
  from: Day | null;
  to: Day;
}

export interface Earlier<Item> {
  item: Item;
  label: string;
}

export function headingOf({ format }: Context, { from, to }: Days): string {
  if (!from) return format.day(to);
  if (from === startOfMonth(to) && to === endOfMonth(to)) return format.month(to);
  return `${format.day(from)} to ${format.day(to)}`;
}

/** Measures what happened in the period before. */
export async function inPeriodBefore<Covered extends Coverage, Item>(
  scope: Covered,
  measure: (earlier: Covered) => Promise<Item>,
): Promise<Earlier<Item>> {
  const period = periodBefore(scope);
  return { item: await measure({ ...scope, ...period }), label: headingOf(scope, period) };
}

/** Measures a balance as the month before the period's last day ended, as the balance sheet does. */
export async function atLastMonthEnd<Covered extends Coverage, Item>(
  scope: Covered,
  measure: (earlier: Covered) => Promise<Item>,
): Promise<Earlier<Item>> {
  const to = addDays(startOfMonth(scope.to), -1);
  return { item: await measure({ ...scope, from: to, to }), label: scope.format.day(to) };
}

export function compared<Item>(
  source: Field<Item>,
  item: Item,
  earlier: Earlier<Item>,
  note?: string,
): Figure {
  const now = figure(source, item, note);
  return { ...now, before: beforeOf(now.key, now.value, valueOf(source, earlier.item), earlier.label) };
}
