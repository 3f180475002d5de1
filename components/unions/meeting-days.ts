import { inWords } from "@/lib/company/format";
import { WEEKDAYS } from "@/lib/lending/days";

export const WEEKDAY_OPTIONS = WEEKDAYS.map((day) => [day, inWords(day)] as const);
