import * as z from "zod";
import { accountId } from "@/lib/ledger/accounts";
import {
  day,
  flag,
  id,
  line,
  listFields,
  oneOf,
  optional,
  percent,
  wholeNumber,
} from "@/lib/platform/input/fields";
import { namesIn, REPORTS } from "./catalogue";
import { MAX_SHOWN_ROWS } from "./shape";

const reportDay = optional(day.refine((value) => value >= "2000-01-01", "Enter a date from 2000 on."));

const whose = {
  supervisorId: optional(id()),
  officerId: optional(id()),
  unionId: optional(id()),
  loanTypeId: optional(id()),
};

export const reportFilterSchema = z.object({
  ...whose,
  from: reportDay,
  to: reportDay,
  /** The day that a report of one day looks back to. */
  asOf: reportDay,
  weeks: optional(wholeNumber(1, 52)),
  /** These three narrow the loan-by-loan report, as they do the list of loans. */
  overdueMoreThan: optional(wholeNumber(0, 36_500)),
  overdueAtMost: optional(wholeNumber(0, 36_500)),
  rescheduled: optional(flag),
  /** Narrows profit and loss to a business unit. */
  unitId: optional(id()),
  /** Whose ledger to show; the default bank account's unless given. */
  accountId: optional(accountId),
});

export type ReportFilter = z.output<typeof reportFilterSchema>;

export const arrangementSchema = z.object({
  /** How many rows of a long table to give, and how many make a page. */
  rows: wholeNumber(1, MAX_SHOWN_ROWS).default(25),
  /** The key of the table to sort or page. */
  table: optional(line(60)),
  /** The key of one of its columns, after a minus sign for the largest first. */
  sort: optional(line(60)),
  page: optional(wholeNumber(1, 1_000_000)),
});

export const readReportSchema = reportFilterSchema.extend(arrangementSchema.shape);

export const reportFormat = oneOf(["csv", "xlsx", "pdf"]).default("csv");
export const namedReportSchema = reportFilterSchema.extend({ name: oneOf(namesIn(REPORTS)) });
export const saveSnapshotSchema = namedReportSchema.extend({ note: optional(line(200)) });
export const listSnapshotsSchema = z.object(listFields(["savedAt"]));

export const listJournalSchema = z.object({
  ...listFields(["on"]),
  ...whose,
  from: reportDay,
  to: reportDay,
  kind: optional(line(40)),
  /** On either side. */
  account: optional(accountId),
  debit: optional(accountId),
  credit: optional(accountId),
  loanId: optional(id()),
  /** Who handled the money. */
  staffId: optional(id()),
  unitId: optional(id()),
  /** Only entries with cash or a bank account on one side. */
  cash: optional(flag),
  /** Only entries that belong to a month which was already closed. */
  late: optional(flag),
  /** Only entries that make up the profit of the last day's year, or the retained earnings of earlier ones. */
  profit: optional(oneOf(["thisYear", "earlier"])),
});

export const PROVISION_BANDS = [
  { key: "current", label: "Not overdue", fromDays: 0, toDays: 0 },
  { key: "days1To30", label: "1 to 30 days", fromDays: 1, toDays: 30 },
  { key: "days31To60", label: "31 to 60 days", fromDays: 31, toDays: 60 },
  { key: "days61To90", label: "61 to 90 days", fromDays: 61, toDays: 90 },
  { key: "over90", label: "Over 90 days", fromDays: 91, toDays: null },
] as const;

export type ProvisionBand = (typeof PROVISION_BANDS)[number]["key"];

const rate = percent(100).optional();
export const provisionRatesSchema = z.object({
  current: rate,
  days1To30: rate,
  days31To60: rate,
  days61To90: rate,
  over90: rate,
} satisfies Record<ProvisionBand, unknown>);
