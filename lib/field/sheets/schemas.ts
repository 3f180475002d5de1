import * as z from "zod";
import type { PaymentMethod } from "@/lib/lending/payment-methods";
import {
  amountOrZero,
  day,
  id,
  line,
  listFields,
  oneOf,
  optional,
  paymentMethod,
  reason,
} from "@/lib/platform/input/fields";
import { SEEN_PATTERN } from "./seen";

const MAX_ROWS = 500;
const MAX_MEMBERS = 2000;
const MAX_SEEN_LENGTH = 200_000;

/** The length is checked first, so that an overlong list is refused without being read. */
function listOf<Item extends z.ZodType>(
  item: Item,
  max: number,
): z.ZodType<z.output<Item>[], z.input<Item>[]> {
  const list = z
    .array(z.unknown(), { error: "This must be a list." })
    .max(max, `Send at most ${max} at a time.`);
  return list.pipe(z.array(item) as never) as never;
}

const row = z.object({
  /** Becomes the repayment's id. */
  id: id("Give each row a UUID of your own."),
  loanId: id("Name the row's loan."),
  amount: amountOrZero,
  /** Left out, it is cash. Anything else goes to the default bank account. */
  method: optional(paymentMethod),
  reference: optional(line(120)),
});

const deposit = z.object({
  /** Becomes the passbook entry's id. */
  id: row.shape.id,
  memberId: id("Name the deposit's member."),
  amount: amountOrZero,
  method: row.shape.method,
  reference: row.shape.reference,
});

const mark = z.object({
  memberId: id(),
  present: z.boolean(),
  /** Overrules an earlier sheet's "absent". Left out, it holds for whoever pays or saves on this one. */
  cameLate: z.boolean().optional(),
});

const hasOwnIds = (rows: { id: string }[]): boolean => new Set(rows.map(({ id }) => id)).size === rows.length;
const OWN_IDS = "Give each row an id of its own.";

export const recordSheetSchema = z
  .object({
    id: id("Give the sheet a UUID of your own."),
    unionId: id(),
    collectedOn: day,
    rows: listOf(row, MAX_ROWS).refine(hasOwnIds, OWN_IDS),
    deposits: optional(listOf(deposit, MAX_MEMBERS)),
    attendance: optional(listOf(mark, MAX_MEMBERS)),
    /** From the copy of the sheet that was filled in. With it, a row that may repeat an unseen payment is held. */
    seen: optional(line(MAX_SEEN_LENGTH).regex(SEEN_PATTERN, "Send the sheet's `seen` as it came.")),
    /** Lets a supervisor or admin date a sheet further back than the usual limit. */
    reason: optional(reason),
    /** Sent from a phone's queue: whose entry it is. The phone's clock dated it, so an impossible date is held. */
    queuedById: optional(id()),
  })
  .refine(({ rows, deposits }) => !deposits || hasOwnIds([...rows, ...deposits]), {
    path: ["deposits"],
    error: OWN_IDS,
  })
  .refine(({ id, rows, deposits }) => [...rows, ...(deposits ?? [])].every((each) => each.id !== id), {
    path: ["id"],
    error: "Give the sheet an id that none of its rows has.",
  });

export type SheetInput = z.output<typeof recordSheetSchema>;
export type SheetRow = SheetInput["rows"][number];
export type SheetDeposit = z.output<typeof deposit>;

export function methodOf(row: SheetRow | SheetDeposit): PaymentMethod {
  return row.method ?? "CASH";
}

export const listMeetingsSchema = z.object({ on: optional(day), ...listFields(["name"]) });

export const listHeldRowsSchema = z.object({
  tab: optional(oneOf(["held", "resolved"])),
  ...listFields(["collectedOn"]),
});

export const resolveHeldRowSchema = z.object({
  id: id(),
  outcome: oneOf(["POSTED", "RETURNED"]),
  /** Left out, the loan or the saver, and the date, are the row's own. */
  memberId: optional(id("Choose a member.")),
  loanId: optional(id("Choose a loan.")),
  paidOn: optional(day),
  reason,
});

export const resolveSheetSchema = resolveHeldRowSchema
  .pick({ id: true, outcome: true, paidOn: true, reason: true })
  .extend({ withDuplicates: z.boolean().optional() });
