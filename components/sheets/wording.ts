import { withQuery } from "@/lib/api/address";
import { inWords } from "@/lib/company/format";
import { daysBetween, weekdayOf, type Day } from "@/lib/lending/days";

const NEAR: Record<number, string> = { [-1]: "Yesterday", 0: "Today", 1: "Tomorrow" };

export function dayName(day: Day, today: Day): string {
  return NEAR[daysBetween(today, day)] ?? inWords(weekdayOf(day));
}

export function sheetAddress(unionId: string, on?: Day): string {
  return withQuery(`/sheets/${unionId}`, { on });
}
