import * as z from "zod";
import { daysBetween } from "@/lib/lending/days";
import {
  day,
  flag,
  id,
  line,
  listFields,
  oneOf,
  optional,
  paragraph,
  reason,
  wholeNumber,
} from "@/lib/platform/input/fields";

/** The `kind` of one of the company's leave types, such as ANNUAL. */
const kind = line(60);

export const LEAVE_STATUSES = ["WAITING", "APPROVED", "DECLINED", "CANCELLED", "REVOKED"] as const;
export type LeaveStatus = (typeof LEAVE_STATUSES)[number];

/** In days: the longest leave, and how far back or ahead it may start. */
export const LEAVE_LIMITS = { longest: 183, back: 30, ahead: 365 };

export const requestLeaveSchema = z
  .object({
    /** Someone in the caller's team who cannot ask for themselves. */
    staffId: optional(id()),
    kind,
    startsOn: day,
    endsOn: day,
    note: optional(paragraph(1000)),
  })
  .superRefine(({ startsOn, endsOn }, context) => {
    const refuse = (message: string): void => context.addIssue({ code: "custom", path: ["endsOn"], message });
    const days = daysBetween(startsOn, endsOn) + 1;
    if (days < 1) refuse("The last day cannot be before the first.");
    if (days > LEAVE_LIMITS.longest) refuse(`Ask for at most ${LEAVE_LIMITS.longest} days at a time.`);
  });

export const approveLeaveSchema = z.object({ id: id(), coverId: optional(id()), reason: optional(reason) });

/** Null leaves it uncovered. It must be said, so that a forgotten field removes nobody. */
export const changeCoverSchema = z.object({
  id: id(),
  coverId: id("Choose who covers.").nullable(),
  reason: optional(reason),
});

export const freeCoversSchema = z.object({
  id: id(),
  q: optional(line(200)),
  limit: wholeNumber(1, 200).default(25),
});

export const listLeaveSchema = z.object({
  id: optional(id()),
  status: optional(oneOf(LEAVE_STATUSES)),
  kind: optional(kind),
  staffId: optional(id()),
  /** Only what waits, and the caller may approve. */
  toDecide: optional(flag),
  ...listFields(["startsOn"]),
});

export const createLeaveTypeSchema = z.object({ name: line(50), isActive: flag.optional() });

export const updateLeaveTypeSchema = createLeaveTypeSchema.partial().extend({ id: id() });

export const calendarSchema = z.object({
  month: optional(
    line(20).regex(/^2[01]\d\d-(0[1-9]|1[0-2])$/, "Enter a month from 2000 to 2199, as YYYY-MM."),
  ),
});
