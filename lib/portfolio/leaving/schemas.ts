import * as z from "zod";
import { accountId } from "@/lib/ledger/accounts";
import {
  amountOrZero,
  byIdWithReason,
  flag,
  id,
  line,
  oneOf,
  optional,
  paymentMethod,
  reason,
} from "@/lib/platform/input/fields";

export const CLOSING_KINDS = ["LEFT", "DIED"] as const;
export type ClosingKind = (typeof CLOSING_KINDS)[number];

const closingFields = {
  kind: oneOf(CLOSING_KINDS),
  method: paymentMethod,
  accountId: optional(accountId),
  reference: optional(line(120)),
  /** What the caller expects to pay out. If it has changed since, nothing is done. */
  paidOut: optional(amountOrZero),
  /** Lets someone leave who owes more than they hold. The rest stays on their loan, as it does after a death. */
  leavesOwing: optional(flag),
};

export const closeMemberSchema = z.object({
  id: id("Give this entry a UUID of your own."),
  memberId: id(),
  reason,
  ...closingFields,
});

/** The same, as a request has it: `id` is the member's. */
export const closingSchema = byIdWithReason.extend({
  entryId: id("Give this entry a UUID of your own."),
  ...closingFields,
});
