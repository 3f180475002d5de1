import { lockBook } from "@/lib/ledger/book";
import { postToLoan } from "@/lib/ledger/post";
import { toDate } from "@/lib/lending/days";
import { readLoan } from "@/lib/loans/get-loan";
import { recordStep, requireStatus } from "@/lib/loans/steps";
import { atOnce, correction, subjectOf, type Correction } from "./define";
import { correctionSchema } from "./schemas";

function marking(isDefaulted: boolean): Correction<typeof correctionSchema> {
  return correction({
    kind: isDefaulted ? "DEFAULT" : "CLEAR_DEFAULT",
    input: correctionSchema,
    async plan(context, { id, reason }) {
      const { tx, today } = context;
      const book = await lockBook(context, id);
      if (isDefaulted) requireStatus(book.loan, ["ACTIVE"], "marked defaulted");
      else requireStatus(book.loan, ["DEFAULTED"], "made active again");
      return {
        subject: subjectOf(book.loan),
        description: isDefaulted ? "Mark the loan defaulted." : "Make the defaulted loan active again.",
        amountKobo: null,
        async apply(authority) {
          const data = { defaultedOn: isDefaulted ? toDate(today) : null };
          const loan = await tx.loan.update({ where: { id }, data });
          const { status } = await postToLoan(tx, { ...book, loan }, []);
          await recordStep(context, loan, {
            kind: isDefaulted ? "defaulted" : "undefaulted",
            before: { status: book.loan.status },
            after: { status, ...authority },
            reason,
          });
        },
      };
    },
  });
}

export const defaulting = marking(true);
export const undefaulting = marking(false);

export const markDefaulted = atOnce(defaulting, {
  route: "POST /loans/:id/default",
  summary: "Mark an active loan defaulted. It still takes payments",
  did: "recorded a default on",
  result: readLoan,
});

export const clearDefault = atOnce(undefaulting, {
  route: "POST /loans/:id/clear-default",
  summary: "Make a defaulted loan active again",
  did: "cleared the default on",
  result: readLoan,
});
