import { formatterFor } from "@/lib/company/format";
import { byId } from "@/lib/input/fields";
import { loadBooks, replayBook, type Book } from "@/lib/ledger/book";
import { postToLoan } from "@/lib/ledger/post";
import type { Day } from "@/lib/lending/days";
import { unpaidParts } from "@/lib/lending/instalment";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { readLoan } from "@/lib/loans/get-loan";
import { RUNNING } from "@/lib/loans/statuses";
import { requireStatus } from "@/lib/loans/steps";
import { loanRecord, owedToday, pendingPenaltyOf } from "@/lib/loans/view";
import type { Context } from "@/lib/operation/context";
import { query } from "@/lib/operation/define";
import { found, invalid } from "@/lib/operation/errors";
import { loanScope } from "@/lib/policy/scope";
import { atOnce, correction, subjectOf } from "./define";
import { enteredNow, lockForEntry } from "./events";
import { waiverSchema, type WaivablePart } from "./schemas";

function waivable(book: Book, today: Day): Record<WaivablePart, Kobo> {
  const { penalty, interest } = unpaidParts(replayBook(book).instalments);
  return { penalty: penalty + pendingPenaltyOf(book.loan, today), interest };
}

/** A loan's history without its lock, for a preview. */
export async function readBook({ tx, actor }: Context, id: string): Promise<Book> {
  const loans = await tx.loan.findMany({ where: { id, ...loanScope(actor) } });
  return found((await loadBooks(tx, loans))[0], "loan");
}

export const getWaivable = query({
  route: "GET /loans/:id/waivable",
  summary: "The penalty and the interest that are unpaid today, and so could be waived",
  permission: "loan.view",
  input: byId,
  snapshot: true,
  async run(context, { id }) {
    const { penalty, interest } = waivable(await readBook(context, id), context.today);
    return { penalty: toNaira(penalty), interest: toNaira(interest) };
  },
});

export const waiver = correction({
  kind: "WAIVE",
  input: waiverSchema,
  async plan(context, input) {
    const { tx, today } = context;
    const { entryId, part, amount: amountKobo, reason } = input;
    const { money } = formatterFor(context.company);
    const book = await lockForEntry(
      context,
      input,
      (first) => first.kind === "WAIVER" && first.part === part && first.amountKobo === amountKobo,
    );
    if (!book) return null;
    const { loan } = book;
    requireStatus(loan, [...RUNNING, "WRITTEN_OFF"], "given a waiver");
    const unpaid = waivable(book, today)[part];
    if (amountKobo > unpaid)
      throw invalid("amount", `That is more than the ${money(unpaid)} of ${part} unpaid.`);

    return {
      subject: subjectOf(loan),
      description: `Waive ${money(amountKobo)} of ${part}.`,
      amountKobo,
      async apply(authority) {
        const event = { kind: "WAIVER", part, amountKobo, ...enteredNow(context, reason, entryId) } as const;
        const after = await postToLoan(tx, book, [event]);
        context.audit("loan.waived", {
          record: loanRecord(loan),
          before: { status: loan.status, outstanding: toNaira(owedToday(loan, today)) },
          after: {
            ...{ status: after.status, outstanding: toNaira(owedToday(after, today)) },
            ...{ part, amount: toNaira(amountKobo), ...authority },
          },
          reason,
        });
      },
    };
  },
});

export const waiveLoan = atOnce(waiver, {
  route: "POST /loans/:id/waive",
  summary: "Forgive unpaid penalty or interest. The same entryId sent again waives nothing more",
  did: "gave a waiver on",
  result: readLoan,
});
