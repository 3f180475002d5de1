import type * as z from "zod";
import { writeAudit, type Origin } from "@/lib/audit/record";
import { unsafeDatabase } from "@/lib/db/client";
import { signedOut } from "@/lib/operation/errors";
import { hashPassword, isBcryptHash, passwordMatches } from "./passwords";
import type { signInSchema } from "./schemas";
import { openSession, type OpenedSession, type SessionKind } from "./sessions";
import { throttled, type Limit } from "./throttle";

/** The tight limit is for one account from one address, so that a stranger cannot easily lock its owner out. */
function limitsFor(email: string, { ip }: Origin): Limit[] {
  return [
    { key: `sign-in:${email}:${ip}`, max: 5 },
    { key: `sign-in:${email}`, max: 30 },
    { key: `sign-in-from:${ip}`, max: 200 },
  ];
}

export async function signInWithPassword(
  { email, password }: z.output<typeof signInSchema>,
  kind: SessionKind,
  origin: Origin,
): Promise<OpenedSession> {
  const db = unsafeDatabase();
  const user = await throttled(limitsFor(email, origin), async () => {
    const account = await db.user.findFirst({
      where: { email, deletedAt: null },
      include: { credential: true },
    });
    if ((await passwordMatches(account?.credential?.passwordHash, password)) && account?.isActive)
      return account;
    // What was typed is kept only when it names an account: it could be a password in the wrong box.
    const record = account ? { id: account.id, label: account.email } : undefined;
    await writeAudit(db, { ...origin, actorId: account?.id ?? null }, [
      { action: "session.signInFailed", record },
    ]);
    return null;
  });
  if (!user) throw signedOut("That email and password do not match an active account.");
  if (user.credential && isBcryptHash(user.credential.passwordHash)) {
    // Matching on the old hash leaves alone a password that was changed meanwhile.
    await db.credential.updateMany({
      where: user.credential,
      data: { passwordHash: await hashPassword(password) },
    });
  }
  return openSession(user, kind, origin);
}
