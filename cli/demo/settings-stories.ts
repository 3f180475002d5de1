import { addDays, daysBetween } from "@/lib/lending/days";
import { STANDARD_CLAUSES } from "@/lib/office/printing/clauses";
import { updateAgreementClauses } from "@/lib/office/printing/feature";
import { addNigerianHolidays } from "@/lib/office/settings/feature";
import { nigerianHolidays } from "@/lib/office/settings/nigerian-holidays";
import { unsafeDatabase } from "@/lib/platform/db/client";
import { todayFor } from "@/lib/platform/operations/context";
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

  const ownClause = "{{borrower}} will come to the union's meetings, or send someone with what is due.";
  await act("ADMIN", updateAgreementClauses, { body: `${STANDARD_CLAUSES}\n${ownClause}` });
}
