import { toDay, type Weekday } from "@/lib/lending/days";
import type { Calendar } from "@/lib/lending/terms";
import type { Context } from "@/lib/operation/context";

export async function loadCalendar({ tx, company }: Pick<Context, "tx" | "company">): Promise<Calendar> {
  const holidays = await tx.holiday.findMany({ select: { on: true } });
  return {
    closedWeekdays: company.closedWeekdays as Weekday[],
    holidays: new Set(holidays.map(({ on }) => toDay(on))),
  };
}
