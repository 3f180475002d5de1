import { randomUUID } from "node:crypto";
import { unsafeUnscoped } from "@/lib/db/transaction";
import { accountPaying, ACCOUNTS, type Account } from "@/lib/ledger/accounts";
import { lockBook } from "@/lib/ledger/book";
import { requireBusinessDate } from "@/lib/ledger/business-date";
import { balanceOf } from "@/lib/ledger/journal";
import { postToLoan } from "@/lib/ledger/post";
import { toNaira } from "@/lib/lending/money";
import { announceLoan } from "@/lib/notices/announce";
import type { Context } from "@/lib/operation/context";
import { command } from "@/lib/operation/define";
import { requireSavingsFor } from "@/lib/savings/held";
import { readLoan } from "./get-loan";
import { disburseSchema } from "./schemas";
import { requireStatus } from "./steps";
import { datesIfDisbursed, scheduleFor } from "./terms";
import { loanRecord } from "./view";

/** The company's balance is outside a supervisor's scope, so the warning gives no figure. */
export async function overdraftWarnings({ tx }: Context, account: Account): Promise<string[]> {
  const balance = await unsafeUnscoped(tx, () => balanceOf(tx, account));
  return balance < 0n
    ? [`${ACCOUNTS[account].name} is below zero in the books. An admin should record the funds put in.`]
    : [];
}

export const disburseLoan = command({
  route: "POST /loans/:id/disburse",
  summary: "Pay out an approved loan, take its processing fee, and fix its schedule",
  permission: "loan.disburse",
  input: disburseSchema,
  async run(context, { id, method, reference, reason, ...input }) {
    const { tx, actor, audit, today } = context;
    const book = await lockBook(context, id);
    const { loan } = book;
    requireStatus(loan, ["APPROVED"], "disbursed");
    const on = input.disbursedOn ?? today;
    requireBusinessDate(context, { field: "disbursedOn", on, reason });
    await requireSavingsFor(context, loan);

    const { firstDueOn = datesIfDisbursed(loan, on).firstDueOn } = input;
    const schedule = await scheduleFor(context, loan, { disbursedOn: on, firstDueOn });
    const account = accountPaying(method);
    const payout = {
      amountKobo: loan.principalKobo,
      method,
      account,
      reference,
      reason,
      staffId: actor.id,
      enteredById: actor.id,
    };
    const disbursed = await postToLoan(tx, book, [
      { kind: "DISBURSEMENT", id: randomUUID(), on, schedule, ...payout },
    ]);

    audit("loan.disbursed", {
      record: loanRecord(loan),
      before: { status: loan.status },
      after: {
        status: disbursed.status,
        principal: toNaira(loan.principalKobo),
        processingFee: toNaira(loan.feeKobo),
        method,
        disbursedOn: on,
      },
      reason,
    });
    await announceLoan(context, disbursed, "disbursed");
    return { ...(await readLoan(context, id)), warnings: await overdraftWarnings(context, account) };
  },
});
