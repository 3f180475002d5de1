import { formatterFor } from "@/lib/company/format";
import type { Book } from "@/lib/ledger/book";
import { postEvents, type NewEvent } from "@/lib/ledger/post";
import { toDate } from "@/lib/lending/days";
import { announceRepayments } from "@/lib/notices/announce";
import type { Context } from "@/lib/operation/context";
import { found } from "@/lib/operation/errors";
import { auditRepayment } from "@/lib/repayments/record-repayment";
import { toRepaymentView, type RepaymentView } from "@/lib/repayments/view";

export interface Payment {
  book: Book;
  event: NewEvent;
  receivedByName: string;
}

/** Posts cash that has already changed hands, in one statement. An excess becomes credit, with a warning. */
export async function postPayments(
  context: Context,
  payments: readonly Payment[],
): Promise<{ repayments: RepaymentView[]; warnings: string[] }> {
  if (payments.length === 0) return { repayments: [], warnings: [] };
  const eventsByBook = new Map<Book, NewEvent[]>();
  for (const { book, event } of payments) eventsByBook.set(book, [...(eventsByBook.get(book) ?? []), event]);
  const postings = [...eventsByBook].map(([book, events]) => ({ book, events }));
  const { loans, receipts } = await postEvents(context.tx, postings);

  const repayments = payments.map(({ book: { loan }, event, receivedByName }) =>
    toRepaymentView({
      ...found(receipts.get(event.id), "receipt"),
      id: event.id,
      loanId: loan.id,
      loanNumber: loan.loanNumber,
      memberId: loan.memberId,
      borrowerName: loan.borrowerName,
      amountKobo: event.amountKobo,
      on: toDate(event.on),
      method: "CASH",
      reference: null,
      reason: event.reason ?? null,
      staffId: event.staffId,
      receivedByName,
      reversed: false,
    }),
  );
  for (const repayment of repayments) auditRepayment(context, repayment);
  await announceRepayments(context, repayments);

  const { money } = formatterFor(context.company);
  const warnings = loans.flatMap(({ borrowerName, creditKobo }, index) => {
    const excessKobo = creditKobo - (postings[index]?.book.loan.creditKobo ?? 0n);
    return excessKobo > 0n
      ? [`${borrowerName} paid ${money(excessKobo)} more than was owed. It is kept as their credit.`]
      : [];
  });
  return { repayments, warnings };
}
