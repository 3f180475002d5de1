import { formatterFor } from "@/lib/company/format";
import { lockBook } from "@/lib/ledger/book";
import { postToLoan } from "@/lib/ledger/post";
import { toNaira } from "@/lib/lending/money";
import { readLoan } from "@/lib/loans/get-loan";
import { RUNNING } from "@/lib/loans/statuses";
import { requireStatus } from "@/lib/loans/steps";
import { loanRecord, owedToday } from "@/lib/loans/view";
import { atOnce, correction, subjectOf } from "./define";
import { enteredNow } from "./events";
import { correctionSchema } from "./schemas";

export const writeOff = correction({
  kind: "WRITE_OFF",
  input: correctionSchema,
  async plan(context, { id, reason }) {
    const { money } = formatterFor(context.company);
    const book = await lockBook(context, id);
    const { loan } = book;
    requireStatus(loan, RUNNING, "written off");
    const owedKobo = owedToday(loan, context.today);
    return {
      subject: subjectOf(loan),
      description: `Write off the loan, with ${money(owedKobo)} owed.`,
      amountKobo: loan.principalOutstandingKobo,
      async apply(authority) {
        // The event holds no amount: the replay gives it, and an earlier payment's reversal can raise it.
        const event = { kind: "WRITE_OFF", amountKobo: 0n, ...enteredNow(context, reason) } as const;
        const { status, writtenOffKobo } = await postToLoan(context.tx, book, [event]);
        context.audit("loan.writtenOff", {
          record: loanRecord(loan),
          before: { status: loan.status, outstanding: toNaira(owedKobo) },
          after: { status, amount: toNaira(writtenOffKobo), ...authority },
          reason,
        });
      },
    };
  },
});

export const writeOffLoan = atOnce(writeOff, {
  route: "POST /loans/:id/write-off",
  summary: "Write off a loan's unpaid principal. Later payments are recoveries",
  did: "wrote off",
  result: readLoan,
});
