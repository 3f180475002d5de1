// This runs in the browser too.
import type { Day } from "@/lib/lending/days";
import type { InstalmentView } from "./schedule-view";

export const INSTALMENT_STATUS_NAMES = {
  OVERDUE: "Overdue",
  DUE_TODAY: "Due today",
  UPCOMING: "To come",
  PAID: "Paid",
  RESCHEDULED: "Rescheduled",
  WRITTEN_OFF: "Written off",
  WAIVED: "Waived",
  NOTHING_DUE: "Nothing due",
} as const;

export type InstalmentStatus = keyof typeof INSTALMENT_STATUS_NAMES;

const NOTHING = "0.00";

export function instalmentStatus(row: InstalmentView, today: Day, isWrittenOff = false): InstalmentStatus {
  if (row.carried !== NOTHING) return "RESCHEDULED";
  if (row.outstanding === NOTHING) {
    if (row.paid !== NOTHING) return "PAID";
    return row.waived === NOTHING ? "NOTHING_DUE" : "WAIVED";
  }
  if (isWrittenOff) return "WRITTEN_OFF";
  if (row.dueOn < today) return "OVERDUE";
  return row.dueOn === today ? "DUE_TODAY" : "UPCOMING";
}
