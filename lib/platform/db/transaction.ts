import type { Company, User } from "@/generated/prisma/client";
import { idleMinutes } from "@/lib/platform/config/environment";
import type { Actor, Role } from "@/lib/policy/roles";
import type { Tx } from "./client";
import { isRetryable } from "./errors";
import { unsafeStatements } from "./pool";
import type { RawSql } from "./raw-sql";
import { runTransaction, type FirstAndLast, type TransactionOptions } from "./run-transaction";
import { sql } from "./sql";

/** Whom to act as: the holder of a session's token, or a user whom the server itself names. */
export type Identity = { tokenHash: string } | { userId: string };

export interface SignedIn {
  actor: Actor;
  company: Company;
}

interface Entered extends Pick<Actor, "staffIds" | "caseloadIds" | "covers"> {
  user: Omit<User, "approvalLimitKobo"> & { approvalLimitKobo: string | null };
  company: Company;
  sessionId?: string;
  masquerade?: Actor["masquerade"];
}

const ATTEMPTS = 4;

/** Outside a transaction this only looks the identity up; inside one it also binds row-level security. */
export async function enter(tx: RawSql, identity: Identity): Promise<SignedIn | null> {
  const clock = sql`set_config('app.now', ${new Date().toISOString()}, true)`;
  const [row] = await ("tokenHash" in identity
    ? tx.$queryRaw<
        { entered: Entered | null }[]
      >`/* prepared */ SELECT app.enter(${identity.tokenHash}, ${idleMinutes()}::int) AS entered FROM ${clock}`
    : tx.$queryRaw<
        { entered: Entered | null }[]
      >`SELECT app.act_as(${identity.userId}::uuid) AS entered FROM ${clock}`);
  if (!row?.entered) return null;
  const { user, staffIds, caseloadIds, covers, company, sessionId = null, masquerade = null } = row.entered;
  const actor: Actor = {
    id: user.id,
    name: `${user.firstName} ${user.lastName}`.trim(),
    email: user.email,
    role: user.role as Role,
    photoVersion: user.photoVersion,
    supervisorId: user.supervisorId,
    approvalLimitKobo: user.approvalLimitKobo === null ? null : BigInt(user.approvalLimitKobo),
    mustChangePassword: user.mustChangePassword,
    twoFactorEnabled: user.twoFactorEnabled,
    staffIds,
    caseloadIds,
    covers,
    sessionId,
    masquerade,
  };
  return { actor, company };
}

export function lookUpSignedIn(identity: Identity): Promise<SignedIn | null> {
  return enter(unsafeStatements, identity);
}

/** A transaction with no actor and no row-level security. `work` may run again, so it must only touch the database. */
export async function unsafeTransaction<Result, Opened = undefined>(
  work: (tx: Tx, opened: Opened) => Promise<Result>,
  options?: TransactionOptions & Partial<FirstAndLast<Opened>>,
): Promise<Result> {
  for (let attempt = 1; ; attempt += 1) {
    try {
      return await runTransaction(work, options);
    } catch (error) {
      if (attempt === ATTEMPTS || !isRetryable(error)) throw error;
    }
  }
}

/**
 * Lifts row-level security inside an actor's transaction, for a rule that spans every scope, such as
 * "one open loan". Nothing that `work` reads may reach the actor, and nothing else may use `tx` meanwhile.
 */
export async function unsafeUnscoped<Result>(tx: Tx, work: () => Promise<Result>): Promise<Result> {
  // Statements run in the order sent, and after one has failed none runs, so neither reply needs waiting for.
  const ignore = (): void => undefined;
  tx.$executeRaw`SET LOCAL ROLE NONE`.catch(ignore);
  try {
    return await work();
  } finally {
    tx.$executeRaw`SET LOCAL ROLE pg_database_owner`.catch(ignore);
  }
}

/** `unsafeUnscoped`, for one query. */
export function unsafeQuery(
  tx: Tx,
): <Rows>(text: TemplateStringsArray, ...values: unknown[]) => Promise<Rows> {
  return (text, ...values) => unsafeUnscoped(tx, () => tx.$queryRaw(text, ...values));
}
