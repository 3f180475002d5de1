import type { Tx } from "@/lib/db/client";
import type { Loan } from "@/lib/db/generated/client";
import { allOf, idList, sql } from "@/lib/db/sql";
import { toDay, type Day } from "@/lib/lending/days";
import { standingEvents, type EventKind, type LoanEvent } from "@/lib/lending/events";
import type { Kobo } from "@/lib/lending/money";
import type { PenaltyTerms } from "@/lib/lending/penalty";
import { replay, type LoanState } from "@/lib/lending/replay";
import type { Context } from "@/lib/operation/context";
import { found } from "@/lib/operation/errors";
import { bookCondition } from "@/lib/policy/scope";
import type { RecordedMethod } from "@/lib/repayments/methods";
import type { Account } from "./accounts";

/** An event with what the journal needs to know of it. */
export type BookEvent = LoanEvent & {
  amountKobo: Kobo;
  /** Who received or paid out the money, or who acted when none moved. */
  staffId: string;
  /** Where the money came into or went out of: disbursements, repayments and refunds have one. */
  account?: Account | null;
  method?: RecordedMethod | null;
};

/** A loan with its whole history, in order of entry. */
export interface Book {
  loan: Loan;
  events: BookEvent[];
}

type StoredEvent = [
  id: string,
  kind: EventKind,
  on: Day,
  amount: string,
  staffId: string,
  account: Account | null,
  method: RecordedMethod | null,
  part: string | null,
  reversesId: string | null,
];
type StoredInstalment = [
  scheduleNumber: number,
  dueOn: Day,
  principal: string,
  interest: string,
  fee: string,
];

interface History {
  id: string;
  events: StoredEvent[] | null;
  instalments: StoredInstalment[] | null;
}

/** The nth standing disbursement or reschedule made schedule n, whose dates are in the instalment rows. */
function toEvents(history: History): BookEvent[] {
  const events = (history.events ?? []).map(
    ([id, kind, on, amount, staffId, account, method, part, reversesId]) => {
      return {
        id,
        kind,
        on,
        amountKobo: BigInt(amount),
        staffId,
        account,
        method,
        part,
        reversesId,
      } as unknown as BookEvent;
    },
  );
  let scheduleNumber = 0;
  for (const event of standingEvents(events)) {
    if (event.kind !== "DISBURSEMENT" && event.kind !== "RESCHEDULE") continue;
    scheduleNumber += 1;
    const rows = (history.instalments ?? []).filter(([number]) => number === scheduleNumber);
    if (event.kind === "RESCHEDULE") event.dueDates = rows.map(([, dueOn]) => dueOn);
    else {
      event.schedule = rows.map(([, dueOn, principal, interest, fee]) => ({
        dueOn,
        principalKobo: BigInt(principal),
        interestKobo: BigInt(interest),
        feeKobo: BigInt(fee),
      }));
    }
  }
  return events;
}

/** Of those loans whose events the policies would show. Outside a request there is no actor, and they show all. */
function readHistories(tx: Tx, loanIds: readonly string[]): Promise<History[]> {
  return tx.$queryRaw<History[]>`/* prepared */
    SELECT * FROM app.unsafe_histories(ARRAY(
      SELECT id FROM "Loan" WHERE id = ANY (${idList(loanIds)}) AND ((SELECT NOT row_security_active('"Loan"') OR app.sees_all())
        OR "assignedOfficerId" = ANY ((SELECT app.book_ids())::uuid[]))))`;
}

function toBooks(loans: readonly Loan[], histories: readonly History[]): Book[] {
  const byLoan = new Map(histories.map((history) => [history.id, history]));
  return loans.map((loan) => ({ loan, events: toEvents(found(byLoan.get(loan.id), "loan")) }));
}

export async function loadBooks(tx: Tx, loans: readonly Loan[]): Promise<Book[]> {
  return toBooks(
    loans,
    await readHistories(
      tx,
      loans.map(({ id }) => id),
    ),
  );
}

type Locker = Pick<Context, "tx" | "actor">;

/** Locks those of the loans that are in scope. Always in id order, so that two callers cannot deadlock. */
export function lockLoans({ tx, actor }: Locker, ids: readonly string[]): Promise<Loan[]> {
  // IS TRUE keeps the planner from reading the officer's whole book by its index.
  const inScope = allOf([
    sql`"deletedAt" IS NULL`,
    sql`(${bookCondition(actor, `"assignedOfficerId"`)}) IS TRUE`,
  ]);
  return tx.$queryRaw<Loan[]>`/* prepared */
    SELECT * FROM "Loan" WHERE id = ANY (${idList(ids)}) AND ${inScope} ORDER BY id FOR NO KEY UPDATE`;
}

export async function lockLoan(context: Locker, id: string): Promise<Loan> {
  return found((await lockLoans(context, [id]))[0], "loan");
}

/** History is read in a statement of its own, after the lock, so that it includes whoever held the lock before. */
export async function lockBooks(context: Locker, ids: readonly string[]): Promise<Book[]> {
  // Sent together, and run in this order.
  return toBooks(...(await Promise.all([lockLoans(context, ids), readHistories(context.tx, ids)])));
}

export async function lockBook(context: Locker, id: string): Promise<Book> {
  return found((await lockBooks(context, [id]))[0], "loan");
}

export function penaltyTermsOf(loan: Loan): PenaltyTerms {
  return {
    perDayKobo: loan.penaltyPerDayKobo,
    graceDays: loan.penaltyGraceDays,
    capKobo: loan.penaltyCapKobo,
    freeUntil: toDay(loan.penaltyFreeUntil),
  };
}

export function replayBook({ loan, events }: Book): LoanState {
  return replay(events, penaltyTermsOf(loan));
}
