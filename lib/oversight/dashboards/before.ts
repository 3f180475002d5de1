import { addDays } from "@/lib/lending/days";
import { shareOf, toNaira } from "@/lib/lending/money";
import { atLastMonthEnd } from "@/lib/oversight/reports/common/before";
import { beforeOf } from "@/lib/oversight/reports/common/change";
import { cover } from "@/lib/oversight/reports/common/scope";
import type { Before } from "@/lib/oversight/reports/common/shape";
import { measureCollected, measureTaken } from "@/lib/oversight/reports/measures/flows";
import { measurePortfolioOn } from "@/lib/oversight/reports/measures/portfolio";
import { addUp } from "@/lib/oversight/reports/measures/tally";
import type { Context } from "@/lib/platform/operations";
import { withoutCover } from "@/lib/policy/scope";
import type { Figures } from "./figures";

export type FiguresBefore = Record<"portfolio" | "par30Percent" | "lateLoans" | "collectedToday", Before>;

/** The figures of the actor's scope, or of one officer in it, as last month ended, and what came in on this day last week, when the same unions met. */
export async function figuresBefore(
  context: Context,
  now: Figures,
  officerId?: string,
): Promise<FiguresBefore> {
  const { format, today } = context;
  const scope = await cover(withoutCover(context), { from: today, to: today }, { officerId });
  const { item: book, label } = await atLastMonthEnd(scope, async (earlier) =>
    addUp(await measurePortfolioOn(earlier, earlier.to)),
  );
  const lastWeek = addDays(today, -7);
  const measure = officerId ? measureTaken : measureCollected;
  const { collected } = addUp(await measure({ ...scope, from: lastWeek, to: lastWeek }, "day"));
  const takings = beforeOf("collected", now.collectedToday, toNaira(collected), format.day(lastWeek));
  return {
    portfolio: beforeOf("principalOutstanding", now.portfolio, toNaira(book.portfolio), label),
    par30Percent: beforeOf("par30Percent", now.par30Percent, shareOf(book.par30, book.portfolio), label),
    lateLoans: beforeOf("lateLoans", now.lateLoans, Number(book.lateLoans), label),
    // Today is not over, so being behind a whole day is no bad news yet.
    collectedToday: takings.change === "worse" ? { ...takings, change: "neither" } : takings,
  };
}
