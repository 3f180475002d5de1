// Whether a change in a figure is good news. It holds no SQL, so that charts can be coloured by it too.
import type { Value } from "@/lib/platform/text/worksheet";
import type { Before } from "./shape";

/** The keys of the figures and columns that are better higher, and lower. Any other, such as what fell due, is neither. */
const HIGHER = new Set([
  "principalOutstanding",
  "netPortfolio",
  "loans",
  "disbursed",
  "disbursedLoans",
  "collected",
  "paidOnTime",
  "onTimePercent",
  "newMembers",
  "members",
  "balance",
  "shares",
  "paidIn",
  "income",
  "fees",
  "interest",
  "profit",
  "recovered",
  "assets",
  "equity",
  "netCashFlow",
  "selfSufficiencyPercent",
  "yieldPercent",
  "riskCoveragePercent",
]);
const LOWER = new Set([
  "par30",
  "par1Percent",
  "par7Percent",
  "par30Percent",
  "par90Percent",
  "lateLoans",
  "rescheduled",
  "provision",
  "provisionPercent",
  "writtenOff",
  "netLoss",
  "expenses",
  "operatingExpensePercent",
  "writeOffPercent",
]);

/** More of this is bad. */
export function isRisk(key: string): boolean {
  return LOWER.has(key);
}

export function beforeOf(key: string, now: Value, value: Value, label: string): Before {
  const rise = now === null || value === null ? 0 : Number(now) - Number(value);
  if (rise === 0 || !(HIGHER.has(key) || LOWER.has(key))) return { value, label, change: "neither" };
  return { value, label, change: rise > 0 === HIGHER.has(key) ? "better" : "worse" };
}
