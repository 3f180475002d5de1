import type { Loan } from "@/generated/prisma/client";
import type { Account } from "@/lib/ledger/accounts";
import { toDay, type Day } from "@/lib/lending/days";
import { unreversedEvents, type EventKind, type LoanEvent } from "@/lib/lending/events";
import type { Kobo } from "@/lib/lending/money";
import type { RecordedMethod } from "@/lib/lending/payment-methods";
import type { PenaltyTerms } from "@/lib/lending/penalty";
import { replay, type LoanState } from "@/lib/lending/replay";
import { allOf, idList, sql, type Tx } from "@/lib/platform/db";
import { found, type Context } from "@/lib/platform/operations";
import { caseloadCondition } from "@/lib/policy/scope";
import { loanInScope } from "./fragments";

/** An event with what the journal needs to know of it. */
export type HistoryEvent = LoanEvent & {
  amountKobo: Kobo;
  /** Who received or paid out the money, or who acted when none moved. */
  staffId: string;
  /** Where the money came into or went out of: disbursements, repayments and refunds have one. */
  account?: Account | null;
  method?: RecordedMethod | null;
};

/** A loan with its whole history, in order of entry. */
export interface LoanHistory {
  loan: Loan;
  events: HistoryEvent[];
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

interface StoredHistory {
  id: string;
  events: StoredEvent[] | null;
  instalments: StoredInstalment[] | null;
}

/** The nth unreversed disbursement or reschedule made schedule n, whose dates are in the instalment rows. */
function toEvents(history: StoredHistory): HistoryEvent[] {
  const events = (history.events ?? []).map(
    ([id, kind, on, amount, staffId, account, method, part, reversesId]) =>
      ({
        id,
        kind,
        on,
        amountKobo: BigInt(amount),
        staffId,
        account,
        method,
        part,
        reversesId,
      }) as unknown as HistoryEvent,
  );
  let scheduleNumber = 0;
  for (const event of unreversedEvents(events)) {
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
function readStored(tx: Tx, loanIds: readonly string[]): Promise<StoredHistory[]> {
  return tx.$queryRaw<StoredHistory[]>`/* prepared */
    SELECT * FROM app.unsafe_histories(ARRAY(
      SELECT id FROM "Loan" WHERE id = ANY (${idList(loanIds)}) AND ((SELECT NOT row_security_active('"Loan"') OR app.sees_all())
        OR "assignedOfficerId" = ANY ((SELECT app.caseload_ids())::uuid[]))))`;
}

function toHistories(loans: readonly Loan[], stored: readonly StoredHistory[]): LoanHistory[] {
  const byLoan = new Map(stored.map((history) => [history.id, history]));
  return loans.map((loan) => ({ loan, events: toEvents(found(byLoan.get(loan.id), "loan")) }));
}

export async function loadHistories(tx: Tx, loans: readonly Loan[]): Promise<LoanHistory[]> {
  return toHistories(
    loans,
    await readStored(
      tx,
      loans.map(({ id }) => id),
    ),
  );
}

type Locker = Pick<Context, "tx" | "actor">;

/** Locks those of the loans that are in scope. Always in id order, so that two callers cannot deadlock. */
export function lockLoans({ tx, actor }: Locker, ids: readonly string[]): Promise<Loan[]> {
  // IS TRUE keeps the planner from reading the officer's whole caseload by its index.
  const inScope = allOf([
    sql`"deletedAt" IS NULL`,
    sql`(${caseloadCondition(actor, `"assignedOfficerId"`)}) IS TRUE`,
  ]);
  return tx.$queryRaw<Loan[]>`/* prepared */
    SELECT * FROM "Loan" WHERE id = ANY (${idList(ids)}) AND ${inScope} ORDER BY id FOR NO KEY UPDATE`;
}

/** A loan in scope, without its lock. */
export async function loanRowOf({ tx, actor }: Locker, id: string): Promise<Loan> {
  const [loan] = await tx.$queryRaw<
    Loan[]
  >`SELECT * FROM "Loan" l WHERE id = ${id}::uuid AND ${loanInScope(actor)}`;
  return found(loan, "loan");
}

export async function readHistory(context: Locker, id: string): Promise<LoanHistory> {
  return found((await loadHistories(context.tx, [await loanRowOf(context, id)]))[0], "loan");
}

export async function lockLoan(context: Locker, id: string): Promise<Loan> {
  return found((await lockLoans(context, [id]))[0], "loan");
}

/** History is read in a statement of its own, after the lock, so that it includes whoever held the lock before. */
export async function lockHistories(context: Locker, ids: readonly string[]): Promise<LoanHistory[]> {
  // Sent together, and run in this order.
  return toHistories(...(await Promise.all([lockLoans(context, ids), readStored(context.tx, ids)])));
}

export async function lockHistory(context: Locker, id: string): Promise<LoanHistory> {
  return found((await lockHistories(context, [id]))[0], "loan");
}

export function penaltyTermsOf(loan: Loan): PenaltyTerms {
  return {
    perDayKobo: loan.penaltyPerDayKobo,
    graceDays: loan.penaltyGraceDays,
    capKobo: loan.penaltyCapKobo,
    freeUntil: toDay(loan.penaltyFreeUntil),
    isFirstRule: loan.hasFirstPenaltyRule,
  };
}

export function replayHistory({ loan, events }: LoanHistory): LoanState {
  return replay(events, penaltyTermsOf(loan));
}
