import type { InterestMethod, Period, Unit } from "@/lib/lending/terms";
import { countOf, type Formatter } from "@/lib/platform/text/format";
import type { PricingView } from "./view";

export const INTEREST_METHOD_NAMES: Record<InterestMethod, string> = {
  FLAT: "Flat",
  DECLINING_EQUAL_INSTALMENTS: "Declining, equal instalments",
  DECLINING_EQUAL_PRINCIPAL: "Declining, equal principal",
};

const EVERY_ONE: Record<Unit, string> = { DAY: "daily", WEEK: "weekly", MONTH: "monthly" };

/** `weekly`, `every 2 weeks` */
export function periodText({ every, unit }: Period): string {
  return every === 1 ? EVERY_ONE[unit] : `every ${countOf(every, unit.toLowerCase())}`;
}

export function interestText({ annualRatePercent, method }: PricingView): string {
  return annualRatePercent === "0"
    ? "None"
    : `${annualRatePercent}% a year, ${method === "FLAT" ? "flat" : "declining"}`;
}

export function penaltyText({ penaltyPerDay, penaltyGraceDays }: PricingView, { money }: Formatter): string {
  if (penaltyPerDay === "0.00") return "None";
  const grace = penaltyGraceDays > 0 ? ` and ${countOf(penaltyGraceDays, "day")} of grace` : "";
  return `${money(penaltyPerDay)} a day after the last due date${grace}`;
}
