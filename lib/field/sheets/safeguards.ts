import { unsafeQuery } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import type { Safeguard, Subject } from "@/lib/platform/safeguards/define";
import { show } from "@/lib/platform/safeguards/trip";
import { guardReferences } from "@/lib/portfolio/repayments/references";
import type { HeldRowRecord } from "./suspense";

export const reversedSheet: Safeguard = {
  key: "reversedSheet",
  title: "Reversed sheets",
  watches: "A whole meeting's sheet is reversed, which needs someone other than whoever took its money.",
  why: "It takes the money off the officer's account. If the members did pay, a new sheet should follow.",
};

export const heldRedirected: Safeguard = {
  key: "heldRedirected",
  title: "Suspense posted to someone else",
  watches: "Money in suspense is posted to another member than the one that its sheet named.",
  why: "The member who paid it still owes it, and someone else has the good of it.",
};

/** For a held row that is being posted to the loan or the saver `subject`. */
export async function guardPosting(context: Context, row: HeldRowRecord, subject: Subject): Promise<void> {
  const { amountKobo } = row;
  // Its reference was not looked at if something else held it first.
  if (row.cause !== "REFERENCE") await guardReferences(context, [{ ...row, subject }], { isSheet: true });
  const [{ payerId }] = await unsafeQuery(context.tx)<[{ payerId: string }]>`
    SELECT coalesce(${row.memberId}::uuid, (SELECT "memberId" FROM "Loan" WHERE id = ${row.loanId}::uuid)) AS "payerId"`;
  if (payerId === subject.memberId) return;
  const what = `The ${context.format.money(amountKobo)} held for ${row.borrowerName} is posted to ${subject.label}.`;
  show(context, heldRedirected, { what, subject, amountKobo });
}
