import { randomUUID } from "node:crypto";
import { lockBook, type Book, type BookEvent } from "@/lib/ledger/book";
import type { NewEvent } from "@/lib/ledger/post";
import type { EventKind } from "@/lib/lending/events";
import type { Context } from "@/lib/operation/context";
import { conflict, found } from "@/lib/operation/errors";
import { loanScope } from "@/lib/policy/scope";

export function idTaken(field: string): Error {
  return conflict(
    "ID_CONFLICT",
    "This id already belongs to a different entry. Reload, and look again.",
    field,
  );
}

/** What every event that the actor enters today has. */
export function enteredNow(
  { actor, today }: Context,
  reason: string,
  id: string = randomUUID(),
): Pick<NewEvent, "id" | "on" | "staffId" | "enteredById" | "reason"> {
  return { id, on: today, staffId: actor.id, enteredById: actor.id, reason };
}

export function reversalOf(context: Context, event: BookEvent, reason: string): NewEvent {
  return {
    kind: "REVERSAL",
    reversesId: event.id,
    amountKobo: event.amountKobo,
    ...enteredNow(context, reason),
  };
}

/** Waits for anyone else who is entering this id, in any table. True when a loan event has it. */
export async function claimId({ tx }: Context, id: string): Promise<boolean> {
  return (await tx.$queryRaw<unknown[]>`SELECT app.claim_event_ids(${[id]}::uuid[]) AS id`).length > 0;
}

/** Locks a loan for an event whose id the client chose. Null when that same event is already posted. */
export async function lockForEntry(
  context: Context,
  { id, entryId }: { id: string; entryId: string },
  isSame: (first: BookEvent) => boolean,
): Promise<Book | null> {
  const isTaken = await claimId(context, entryId);
  const book = await lockBook(context, id);
  if (!isTaken) return book;
  if (book.events.some((event) => event.id === entryId && isSame(event))) return null;
  throw idTaken("entryId");
}

/** An event of a locked book that is not yet reversed. `name` starts the sentence that says it is. */
export function requireStanding(book: Book, id: string, name: string): BookEvent {
  if (book.events.some((event) => event.kind === "REVERSAL" && event.reversesId === id))
    throw conflict("ALREADY_REVERSED", `${name} has already been reversed.`);
  return found(
    book.events.find((event) => event.id === id),
    "entry",
  );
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
