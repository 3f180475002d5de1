import { formatterFor } from "@/lib/company/format";
import type { PaymentMethod } from "@/lib/input/fields";
import { loadBooks, lockBooks, replayBook, type Book } from "@/lib/ledger/book";
import { postEvents, type NewEvent } from "@/lib/ledger/post";
import { toDay, type Day } from "@/lib/lending/days";
import { sumKobo, type Kobo } from "@/lib/lending/money";
import { forEachPolitely, groupBy, inBatches } from "../batches";
import { quoted } from "../cells/text";
import { openingEvent, PAID_SO_FAR, PAID_UP_TO_DATE } from "../opening";
import type { Row } from "../table/fields";
import { borrowerFinder, staffDirectory, theOne } from "./directory";
import type { Importer, Planning } from "./importer";
import { loadLoans, type KnownLoan } from "./known-loans";
import { REPAYMENT_LAYOUT, type RepaymentFields } from "./repayment-fields";
import { BORROWER_KEYS, checkMoneyDate } from "./shared-fields";

interface Payment {
  row: number;
  loanId: string;
  on: Day;
  amountKobo: Kobo;
  method: PaymentMethod;
  reference: string | null;
  staffId: string | null;
}

type Recorded = Pick<Payment, "loanId" | "on" | "amountKobo" | "reference"> & { reason: string | null };

const LOANS_A_BATCH = 200;

async function loanFinder(context: Planning): Promise<(row: Row<RepaymentFields>) => KnownLoan | null> {
  const { findings } = context;
  const borrowerOf = await borrowerFinder(context);
  const loans = (await loadLoans(context.tx)).filter(({ isDeleted }) => !isDeleted);
  const [byNumber, byMember] = [
    groupBy(loans, (loan) => loan.loanNumber),
    groupBy(loans, (loan) => loan.memberId),
  ];
  return ({ number, values }) => {
    const { loanNumber, paidOn } = values;
    if (loanNumber) {
      const loan = byNumber.get(loanNumber)?.[0];
      if (!loan)
        findings.problem(
          number,
          "loanNumber",
          `No loan has the number ${quoted(loanNumber)}. Import the loans first.`,
        );
      if (!loan || !BORROWER_KEYS.some((key) => values[key])) return loan ?? null;
      const named = borrowerOf(number, values, loan.memberId);
      if (named && named.id !== loan.memberId)
        findings.problem(number, "loanNumber", `${loanNumber} is not a loan of ${named.name}.`);
      return loan;
    }
    const member = borrowerOf(number, values);
    if (!member || !paidOn) return null;
    // A loan that is closed now may have been running on the day, so it counts too.
    const begun = (byMember.get(member.id) ?? []).filter(
      ({ disbursedOn }) => disbursedOn && disbursedOn <= paidOn,
    );
    const candidates = begun.filter((loan) => !loan.closedOn || loan.closedOn >= paidOn);
    return theOne(findings, [number, "loanNumber"], candidates, {
      noun: "loan",
      none: `${member.name} had no loan running on that date.`,
      many: `of ${member.name} were running on that date. Give the loan's number.`,
    });
  };
}

function toEvents(
  { actor }: Planning,
  { loan }: Book,
  payments: readonly Payment[],
  batchId: string,
): NewEvent[] {
  return payments.map(({ on, amountKobo, method, reference, staffId }) => ({
    ...openingEvent({
      on,
      amountKobo,
      staffId: staffId ?? loan.assignedOfficerId,
      enteredById: actor.id,
      batchId,
    }),
    ...{ kind: "REPAYMENT", method, reference, reason: "Imported from a spreadsheet" },
  }));
}

/** Those of one loan's payments that are new. Each repayment in the book stands for one row at most. */
function newPayments(
  context: Planning,
  book: Book,
  recorded: readonly Recorded[],
  payments: readonly Payment[],
): Payment[] {
  const { findings } = context;
  const format = formatterFor(context.company);
  const { loanNumber } = book.loan;
  const disbursedOn = toDay(book.loan.disbursedOn);
  const opening = recorded.find(({ reason }) => reason === PAID_UP_TO_DATE || reason === PAID_SO_FAR);
  const unmatched = groupBy(recorded, ({ on, amountKobo }) => `${on} ${amountKobo}`);
  const firstRows = new Map<string, number>();

  return payments.filter(({ row, on, amountKobo, reference }) => {
    const twins = unmatched.get(`${on} ${amountKobo}`) ?? [];
    const twin = twins.findIndex((other) => !reference || !other.reference || other.reference === reference);
    if (twin >= 0) return void twins.splice(twin, 1);

    if (!disbursedOn) findings.problem(row, "loanNumber", `${loanNumber} has not been disbursed.`);
    else if (on < disbursedOn)
      findings.problem(
        row,
        "paidOn",
        `The date cannot be before the loan was paid out, on ${format.day(disbursedOn)}.`,
      );
    else if (opening && on <= opening.on) {
      const came = `${loanNumber} came in with ${format.money(opening.amountKobo)} paid`;
      if (opening.reason === PAID_UP_TO_DATE)
        findings.problem(
          row,
          "paidOn",
          `${came} up to ${format.day(opening.on)}, so this would count twice.`,
        );
      else
        findings.warn(
          row,
          "paidOn",
          `${came} already. If that includes this repayment, remove the row, or it will count twice.`,
        );
    }
    const key = `${on} ${amountKobo} ${reference}`;
    const first = firstRows.get(key);
    if (first) findings.warn(row, "", `Row ${first} has the same loan, date and amount. Both are added.`);
    else firstRows.set(key, row);
    return true;
  });
}

async function readPayments(context: Planning, rows: readonly Row<RepaymentFields>[]): Promise<Payment[]> {
  const { findings } = context;
  const [loanOf, staffNamed] = [await loanFinder(context), await staffDirectory(context)];
  const payments: Payment[] = [];
  await forEachPolitely(rows, (row) => {
    const { number, values } = row;
    const { paidOn: on, amount: amountKobo, method, reference, receivedBy } = values;
    if (values.reversed)
      findings.problem(number, "reversed", "A reversed repayment cannot be imported. Remove the row.");
    checkMoneyDate(context, number, "paidOn", on);
    const loan = loanOf(row);
    const receiver =
      receivedBy === null
        ? null
        : theOne(findings, [number, "receivedBy"], staffNamed(receivedBy), {
            noun: "user",
            none: `Nobody on the staff has the name or email ${quoted(receivedBy)}.`,
            many: `are called ${quoted(receivedBy)}. Give the email instead.`,
          });
    if (loan && on && amountKobo && !findings.hasProblem(number))
      payments.push({
        row: number,
        loanId: loan.id,
        on,
        amountKobo,
        method: method ?? "OTHER",
        reference,
        staffId: receiver?.id ?? null,
      });
  });
  return payments;
}

export const repayments: Importer<RepaymentFields> = {
  ...REPAYMENT_LAYOUT,
  noun: "repayment",
  async plan(context, rows) {
    const { tx, findings, locks } = context;
    const { money } = formatterFor(context.company);
    const byLoan = groupBy(await readPayments(context, rows), ({ loanId }) => loanId);
    const present = new Set([...byLoan.values()].flat().map(({ row }) => row));
    const added = new Map<string, Payment[]>();
    let creditKobo = 0n;

    await inBatches([...byLoan.keys()].sort(), { size: LOANS_A_BATCH }, async (ids) => {
      const books = locks
        ? await lockBooks(context, ids)
        : await loadBooks(tx, await tx.loan.findMany({ where: { id: { in: ids } } }));
      const recorded = await tx.$queryRaw<Recorded[]>`
        SELECT "loanId", to_char("on", 'YYYY-MM-DD') AS "on", "amountKobo", reference, reason FROM "LoanEvent" e
        WHERE "loanId" = ANY (${ids}::uuid[]) AND kind = 'REPAYMENT'
          AND NOT EXISTS (SELECT FROM "LoanEvent" r WHERE r."reversesId" = e.id)`;
      const recordedOn = groupBy(recorded, ({ loanId }) => loanId);
      for (const book of books) {
        const { id, loanNumber } = book.loan;
        const payments = newPayments(context, book, recordedOn.get(id) ?? [], byLoan.get(id) ?? []);
        for (const { row } of payments) present.delete(row);
        const sound = payments.filter(({ row }) => !findings.hasProblem(row));
        const last = sound.at(-1);
        if (!last) continue;
        added.set(id, sound);
        const after = replayBook({
          ...book,
          events: [...book.events, ...toEvents(context, book, sound, id)],
        });
        const excessKobo = after.creditKobo - book.loan.creditKobo;
        creditKobo += excessKobo;
        if (excessKobo > 0n)
          findings.warn(
            last.row,
            "amount",
            `${loanNumber} is overpaid by ${money(excessKobo)}. That becomes the member's credit.`,
          );
      }
    });

    return {
      present,
      totals: [
        ["Repaid", sumKobo([...added.values()].flat(), ({ amountKobo }) => amountKobo)],
        ["Of which members' credit", creditKobo],
      ],
      write: (importId, onProgress) =>
        inBatches(
          [...added.keys()],
          { size: LOANS_A_BATCH, step: "Posting to loans", onProgress },
          async (ids) => {
            const books = await lockBooks(context, ids);
            await postEvents(
              tx,
              books.map((book) => ({
                book,
                events: toEvents(context, book, added.get(book.loan.id) ?? [], importId),
              })),
            );
          },
        ),
    };
  },
};
