import * as z from "zod";
import { day, id, listFields, oneOf, optional } from "@/lib/platform/input/fields";

/** UNPAID is the three that follow it. */
export const STATUS_FILTERS = [
  "UNPAID",
  "OVERDUE",
  "DUE_TODAY",
  "UPCOMING",
  "PAID",
  "RESCHEDULED",
  "WRITTEN_OFF",
] as const;

export const listInstalmentsSchema = z.object({
  ...listFields(["dueOn"]),
  status: optional(oneOf(STATUS_FILTERS)),
  dueFrom: optional(day),
  dueTo: optional(day),
  unionId: optional(id()),
  officerId: optional(id()),
  memberId: optional(id()),
  loanId: optional(id()),
});
