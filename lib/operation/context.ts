import { writeAudit, type AuditDetails, type AuditEvent, type Author, type Origin } from "@/lib/audit/record";
import type { Tx } from "@/lib/db/client";
import {
  enter,
  unsafeTransaction,
  type Identity,
  type Standing,
  type TransactionOptions,
} from "@/lib/db/transaction";
import { dayIn, type Day } from "@/lib/lending/days";
import type { Actor } from "@/lib/policy/roles";
import { signedOut } from "./errors";

/** Who is calling, and from where. */
export interface Caller {
  identity: Identity | null;
  origin: Origin;
}

/** What an operation works with: one transaction, bound to its actor. */
export interface Context extends Standing {
  tx: Tx;
  /** The business date: today in the company's time zone. */
  today: Day;
  /** Adds a row to the audit log, in this transaction. */
  audit: (action: string, details?: AuditDetails) => void;
}

export function todayFor(company: Standing["company"]): Day {
  return dayIn(company.timeZone, new Date());
}

export function authorOf(actor: Actor, origin: Origin): Author {
  const { masquerade } = actor;
  return { ...origin, actorId: masquerade?.adminId ?? actor.id, masqueradeAsId: masquerade && actor.id };
}

/** Runs `work` in one transaction as the caller, under row-level security. It checks no permission. */
export function transactAs<Result>(
  { identity, origin }: Caller,
  work: (context: Context) => Promise<Result>,
  options?: TransactionOptions,
): Promise<Result> {
  if (!identity) return Promise.reject(signedOut());
  let writeLog: () => Promise<void>;
  return unsafeTransaction<Result, Standing | null>(
    (tx, standing) => {
      if (!standing) throw signedOut("Your session has ended. Sign in again.");
      const [author, events] = [authorOf(standing.actor, origin), [] as AuditEvent[]];
      const audit: Context["audit"] = (action, details) => void events.push({ action, ...details });
      writeLog = () => writeAudit(tx, author, events);
      return work({ ...standing, tx, audit, today: todayFor(standing.company) });
    },
    {
      snapshot: options?.snapshot,
      timeoutMs: options?.timeoutMs,
      first: (tx) => enter(tx, identity),
      last: () => writeLog(),
    },
  );
}
