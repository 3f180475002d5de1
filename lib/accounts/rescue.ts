// What only someone at the server's command line can do to an account. No actor stands behind it.
import { NO_ORIGIN, writeAudit } from "@/lib/audit/record";
import { unsafeSetPassword } from "@/lib/auth/credentials";
import { unsafeCancelLinks } from "@/lib/auth/links";
import { hashPassword } from "@/lib/auth/passwords";
import { readableSecret } from "@/lib/auth/tokens";
import { unsafeClearTwoFactor } from "@/lib/auth/two-factor-codes";
import type { Tx } from "@/lib/db/client";
import type { User } from "@/lib/db/generated/client";
import { unsafeTransaction } from "@/lib/db/transaction";
import { Refusal } from "@/lib/operation/errors";
import { fullName } from "@/lib/staff/view";

async function accountOf(tx: Tx, email: string): Promise<User> {
  const user = await tx.user.findFirst({ where: { email: email.trim().toLowerCase(), deletedAt: null } });
  if (!user) throw new Refusal(404, "NOT_FOUND", `No account has the email ${email}.`);
  return user;
}

function record(tx: Tx, user: User, action: string): Promise<void> {
  return writeAudit(tx, { ...NO_ORIGIN, actorId: null }, [
    { action, record: { id: user.id, label: fullName(user) }, reason: "From the command line" },
  ]);
}

export async function rescueAccount(
  email: string,
  { clearTwoFactor = false } = {},
): Promise<{ temporaryPassword: string; isActive: boolean; needsCode: boolean }> {
  const temporaryPassword = readableSecret();
  const passwordHash = await hashPassword(temporaryPassword);
  return unsafeTransaction(async (tx) => {
    const user = await accountOf(tx, email);
    await unsafeSetPassword(tx, user.id, { passwordHash, mustChange: true });
    await record(tx, user, "user.passwordReset");
    if (clearTwoFactor && user.twoFactorEnabled) {
      await unsafeClearTwoFactor(tx, user.id);
      await record(tx, user, "user.twoFactorCleared");
    }
    return {
      temporaryPassword,
      isActive: user.isActive,
      needsCode: user.twoFactorEnabled && !clearTwoFactor,
    };
  });
}

export function setProtection(email: string, isProtected: boolean): Promise<void> {
  return unsafeTransaction(async (tx) => {
    const user = await accountOf(tx, email);
    if (user.isProtected === isProtected) return;
    await tx.user.update({ where: { id: user.id }, data: { isProtected } });
    await unsafeCancelLinks(tx, user.id);
    await record(tx, user, isProtected ? "user.protected" : "user.unprotected");
  });
}
