import { randomUUID } from "node:crypto";
import { firstResult } from "@/lib/ledger/ids";
import type { EventKind } from "@/lib/lending/events";
import { conflict, found, type Context } from "@/lib/platform/operations";
import { loanScope } from "@/lib/policy/scope";
import { lockHistory, readHistory, type HistoryEvent, type LoanHistory } from "@/lib/portfolio/loans/history";
import type { NewEvent } from "@/lib/portfolio/loans/post-events";

/** What every event that the actor enters today has. */
export function enteredNow(
  { actor, today }: Context,
  reason: string,
  id: string = randomUUID(),
): Pick<NewEvent, "id" | "on" | "staffId" | "enteredById" | "reason"> {
  return { id, on: today, staffId: actor.id, enteredById: actor.id, reason };
}

/** Locks a loan for an event whose id the client chose. Null when that same event is already posted. */
export async function lockForEntry(
  context: Context,
  { id, entryId }: { id: string; entryId: string },
  isSame: (first: HistoryEvent) => boolean,
): Promise<LoanHistory | null> {
  const find = async (): Promise<HistoryEvent | undefined> =>
    (await readHistory(context, id)).events.find((event) => event.id === entryId);
  return (await firstResult(context, { id: entryId, field: "entryId", find, isSame }))
    ? null
    : lockHistory(context, id);
}

/** What a top-up or a closing entered stands or falls with the rest of it. */
export function requireNoSettlement({ account }: { account?: string | null }, name: string): void {
  if (account !== "SETTLEMENTS") return;
  throw conflict(
    "PART_OF_SETTLEMENT",
    `${name} is part of a top-up, a merge or the closing of an account. A top-up's payout or a closing can be reversed as a whole.`,
  );
}

/** An event of a locked history that can be reversed. `name` starts the sentence that says it is. */
export function requireUnreversed(history: LoanHistory, id: string, name: string): HistoryEvent {
  if (history.events.some((event) => event.kind === "REVERSAL" && event.reversesId === id))
    throw conflict("ALREADY_REVERSED", `${name} has already been reversed.`);
  const event = found(
    history.events.find((each) => each.id === id),
    "entry",
  );
  requireNoSettlement(event, name);
  return event;
}

/** The loan that an event of this kind is on, if it is in scope. */
export async function loanIdOf(
  { tx, actor }: Context,
  id: string,
  kind: EventKind,
  noun: string,
): Promise<string> {
  const where = { id, kind, loan: loanScope(actor) };
  return found(await tx.loanEvent.findFirst({ where, select: { loanId: true } }), noun).loanId;
}
