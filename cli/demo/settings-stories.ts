import { unsafeDatabase } from "@/lib/db/client";
import { addDays, daysBetween } from "@/lib/lending/days";
import { todayFor } from "@/lib/operation/context";
import { nigerianHolidays } from "@/lib/settings/nigerian-holidays";
import { addNigerianHolidays } from "@/lib/settings/operations";
import { act } from "./act";

/** Holidays this near to today are left for a visitor to add, so that this week's sheets stay as they were made. */
const NEAR_DAYS = 60;

export async function tellSettingsStories(): Promise<void> {
  const today = todayFor(await unsafeDatabase().company.findFirstOrThrow());
  for (const year of new Set([today, addDays(today, NEAR_DAYS)].map((day) => Number(day.slice(0, 4))))) {
    const days = nigerianHolidays(year)
      .filter(({ on, isEstimate }) => !isEstimate && Math.abs(daysBetween(today, on)) >= NEAR_DAYS)
      .map(({ on }) => on);
    await act("ADMIN", addNigerianHolidays, { year, days });
  }
}
