// Savings pay a loan in one step: a repayment and a passbook entry with one id. No cash moves.
import { formatterFor } from "@/lib/company/format";
import { atOnce, correction, subjectOf } from "@/lib/corrections/define";
import { enteredNow } from "@/lib/corrections/events";
import { lockBook } from "@/lib/ledger/book";
import { postEvents } from "@/lib/ledger/post";
import { toKobo } from "@/lib/lending/money";
import { readLoan } from "@/lib/loans/get-loan";
import { lockMember } from "@/lib/members/queries";
import { announceRepayments } from "@/lib/notices/announce";
import { requireOn } from "@/lib/operation/authorise";
import { conflict, found, invalid } from "@/lib/operation/errors";
import { alreadyEntered, enter } from "@/lib/passbooks/record";
import { loanScope } from "@/lib/policy/scope";
import { readRepayment } from "@/lib/repayments/queries";
import { auditRepayment } from "@/lib/repayments/record-repayment";
import { payableFromSavings } from "./arrears";
import { savingsOf } from "./held";
import { payArrearsSchema } from "./schemas";

export const arrearsPayment = correction({
  kind: "PAY_FROM_SAVINGS",
  input: payArrearsSchema,
  async plan(context, { id, entryId, amount: amountKobo, reason }) {
    const { tx, actor, company } = context;
    const { money } = formatterFor(company);
    requireOn(company, "SAVINGS");
    const { memberId, loanNumber } = found(
      await tx.loan.findFirst({ where: { id, ...loanScope(actor) } }),
      "loan",
    );
    const first = await alreadyEntered(
      context,
      entryId,
      (entry) =>
        entry.kind === "ARREARS" && entry.reference === loanNumber && entry.amountKobo === amountKobo,
    );
    if (first) return null;
    const member = await lockMember(context, memberId);
    const book = await lockBook(context, id);

    const lateKobo = toKobo(payableFromSavings(await readLoan(context, id)));
    if (lateKobo === 0n) throw conflict("NO_ARREARS", `${loanNumber} has no arrears.`);
    if (amountKobo > lateKobo)
      throw invalid("amount", `That is more than the ${money(lateKobo)} in arrears.`);
    const { availableKobo } = await savingsOf(context, memberId, id);
    if (amountKobo > availableKobo)
      throw invalid(
        "amount",
        `That is more than the ${money(availableKobo)} of savings available.`,
        "INSUFFICIENT_SAVINGS",
      );

    return {
      subject: subjectOf(book.loan),
      description: `Pay ${money(amountKobo)} of arrears from savings.`,
      amountKobo,
      async apply(authority) {
        const both = { ...enteredNow(context, reason, entryId), amountKobo };
        await postEvents(tx, [
          { book, events: [{ ...both, kind: "REPAYMENT", method: "SAVINGS", account: "MEMBER_SAVINGS" }] },
        ]);
        const repayment = await readRepayment(context, entryId);
        const { receiptNumber } = repayment;
        await enter(
          context,
          member,
          {
            ...both,
            book: "SAVINGS",
            kind: "ARREARS",
            changeKobo: -amountKobo,
            reference: loanNumber,
            receiptNumber,
          },
          authority,
        );
        auditRepayment(context, repayment);
        await announceRepayments(context, [repayment]);
      },
    };
  },
});

export const payFromSavings = atOnce(arrearsPayment, {
  route: "POST /loans/:id/pay-from-savings",
  summary: "Pay a loan's arrears from its borrower's savings. The same entryId sent again pays nothing more",
  did: "used savings for the arrears on",
  result: readLoan,
});
