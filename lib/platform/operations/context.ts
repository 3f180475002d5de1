import { dayIn, type Day } from "@/lib/lending/days";
import type { Tx } from "@/lib/platform/db/client";
import type { TransactionOptions } from "@/lib/platform/db/run-transaction";
import { enter, unsafeTransaction, type Identity, type SignedIn } from "@/lib/platform/db/transaction";
import { formatterFor, type Formatter } from "@/lib/platform/text/format";
import type { Permission } from "@/lib/policy/permissions";
import type { Actor } from "@/lib/policy/roles";
import { writeAudit, type AuditDetails, type AuditEvent, type Author, type Origin } from "./audit";
import { Refusal, signedOut } from "./errors";
import { startGathering } from "./gather";
import { heldForWarnings, warningsOf, withWarnings, writeSigns, type NewSign } from "./signs";
import { drawnReceipts, keepAsSpares } from "./spare-receipts";

/** Who is calling, and from where. */
export interface Caller {
  identity: Identity | null;
  origin: Origin;
  /** A form's first try: a change that comes with warnings is undone, and they are shown instead. */
  warnsFirst?: boolean;
}

/** What an operation works with: one transaction, bound to its actor. */
export interface Context extends SignedIn {
  tx: Tx;
  /** The business date: today in the company's time zone. */
  today: Day;
  /** Writes money and dates as the company does. */
  format: Formatter;
  /** What the running operation needed. */
  permission?: Permission;
  /** Set while a request is approved: what it asked for is then recorded under its id. */
  approvedRequestId?: string;
  /** The id that the client chose for what a create makes, if it chose one. */
  newId?: string;
  /** Set while a request is approved: who made it. */
  requestedById?: string;
  /** Written with the audit rows. `show`, in lib/platform/safeguards, adds to them. */
  signs: NewSign[];
  /** Adds a row to the audit log, in this transaction. */
  audit: (action: string, details?: AuditDetails) => void;
}

export function todayFor(company: SignedIn["company"]): Day {
  return dayIn(company.timeZone, new Date());
}

export function authorOf(actor: Actor, origin: Origin): Author {
  const { masquerade } = actor;
  return { ...origin, actorId: masquerade?.adminId ?? actor.id, masqueradeAsId: masquerade && actor.id };
}

/** Runs `work` in one transaction as the caller, under row-level security. It checks no permission. */
export function transactAs<Result>(
  { identity, origin, warnsFirst }: Caller,
  work: (context: Context) => Promise<Result>,
  options?: TransactionOptions & Pick<Context, "permission">,
): Promise<Result> {
  if (!identity) return Promise.reject(signedOut());
  let writeLast: () => Promise<void>;
  let unusedReceipts: string[] = [];
  return unsafeTransaction<Result, SignedIn | null>(
    async (tx, signedIn) => {
      if (!signedIn) throw signedOut("Your session has ended. Sign in again.");
      const author = authorOf(signedIn.actor, origin);
      const events = [] as AuditEvent[];
      const audit: Context["audit"] = (action, details) => void events.push({ action, ...details });
      const signs: NewSign[] = [];
      const context: Context = {
        ...signedIn,
        tx,
        audit,
        signs,
        today: todayFor(signedIn.company),
        format: formatterFor(signedIn.company),
        permission: options?.permission,
      };
      const writeGathered = startGathering(context);
      writeLast = async () =>
        void (await Promise.all([...writeGathered(), writeAudit(tx, author, events), writeSigns(tx, signs)]));
      try {
        const result = await work(context);
        // A retry that gets its first result has audited nothing, and it is too late to warn first.
        const unread = warnsFirst && events.length > 0 ? warningsOf(result, signs) : [];
        if (unread.length > 0) throw heldForWarnings(unread);
        return withWarnings(result, signs);
      } catch (error) {
        if (error instanceof Refusal && events.length > 0) unusedReceipts = await drawnReceipts(tx);
        throw error;
      }
    },
    {
      snapshot: options?.snapshot,
      timeoutMs: options?.timeoutMs,
      first: (tx) => enter(tx, identity),
      last: () => writeLast(),
    },
  ).catch(async (error: unknown) => {
    await keepAsSpares(unusedReceipts);
    throw error;
  });
}
