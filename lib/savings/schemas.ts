import * as z from "zod";
import { correctionSchema, refundSchema } from "@/lib/corrections/schemas";
import { amount, day, id, line, oneOf, optional, paymentMethod, reason } from "@/lib/input/fields";

export const recordSavingsSchema = z.object({
  /** Chosen by the client, so that a retry can be told from a second entry. */
  id: id("Give the entry a UUID of your own."),
  memberId: id("Choose a member."),
  kind: oneOf(["DEPOSIT", "WITHDRAWAL"]),
  amount,
  method: paymentMethod,
  on: optional(day),
  reference: optional(line(120)),
  reason: optional(reason),
});

export type SavingsInput = z.output<typeof recordSavingsSchema>;

/** As a request gives it: `id` is the member's, and it is paid on the day of approval. */
export const withdrawalSchema = refundSchema;

/** `id` is the loan's. */
export const payArrearsSchema = correctionSchema.extend({ entryId: refundSchema.shape.entryId, amount });
