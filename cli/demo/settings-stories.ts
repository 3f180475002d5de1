import { unsafeDatabase } from "@/lib/db/client";
import { addDays } from "@/lib/lending/days";
import { todayFor } from "@/lib/operation/context";
import { nigerianHolidays } from "@/lib/settings/nigerian-holidays";
import { addNigerianHolidays } from "@/lib/settings/operations";
import { act } from "./act";

/** Far enough ahead to leave the coming week's sheets, and every short loan, as they were. */
const DAYS_AHEAD = 60;

/** The admin has begun next year's calendar. The holidays that are nearer are left for a visitor to add. */
export async function tellSettingsStories(): Promise<void> {
  const from = addDays(todayFor(await unsafeDatabase().company.findFirstOrThrow()), DAYS_AHEAD);
  const year = Number(from.slice(0, 4));
  const days = nigerianHolidays(year)
    .filter(({ on, isEstimate }) => on >= from && !isEstimate)
    .map(({ on }) => on);
  if (days.length > 0) await act("ADMIN", addNigerianHolidays, { year, days });
}
