import type { Kobo } from "@/lib/lending/money";
import { declared } from "@/lib/platform/features/feature";
import { conflict, invalid, type Context } from "@/lib/platform/operations";
import { hrefOf, IS_SHOWN, type Safeguard, type Subject } from "./define";

/** One case of what a safeguard watches. */
export interface Finding {
  /** One sentence that is true before the act and after it. It names nobody outside the subject's scope. */
  what: string;
  subject: Subject;
  /** The money at stake. */
  amountKobo?: Kobo | null;
  /** Others who had a hand in it. */
  involvedIds?: readonly (string | null | undefined)[];
}

/** Warns the actor and raises a sign, in this transaction. It runs no query, and refuses nothing. */
export function show({ actor, signs, requestedById }: Context, safeguard: Safeguard, finding: Finding): void {
  // The report lists the declared safeguards, so a sign of any other would never be read.
  if (!declared("safeguards").some(({ key }) => key === safeguard.key))
    throw new Error(`No feature declares the safeguard ${safeguard.key}`);
  const { what, subject, amountKobo = null, involvedIds = [] } = finding;
  signs.push({
    safeguard: safeguard.key,
    staffId: actor.id,
    involvedIds: [...new Set([actor.id, requestedById, ...involvedIds])].filter(
      (id) => typeof id === "string",
    ),
    what,
    amountKobo,
    label: subject.label,
    href: hrefOf(subject),
    loanId: subject.loanId ?? null,
    memberId: subject.memberId ?? null,
    warning: what + IS_SHOWN,
  });
}

/** Refuses while safeguards are on, and otherwise shows. */
export function trip(context: Context, safeguard: Safeguard, finding: Finding): void {
  const { stop } = safeguard;
  if (!stop || !context.company.safeguardsEnabled) return show(context, safeguard, finding);
  const message = `${finding.what} ${stop.wayForward}`;
  throw stop.field ? invalid(stop.field, message, "SAFEGUARD") : conflict("SAFEGUARD", message);
}
