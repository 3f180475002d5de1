// What happens once an OpenID Connect provider has said who someone is. next-auth speaks the protocol.
import type { Origin } from "@/lib/audit/record";
import { unsafeDatabase } from "@/lib/db/client";
import { email as emailField } from "@/lib/input/fields";
import { signedOut } from "@/lib/operation/errors";
import { unsafeIssueLink, unsafeLinkHolder, unsafeSpendLink } from "./links";
import { unseal } from "./seal";
import { openSession } from "./sessions";
import { recordFailedSignIn, requireCode } from "./sign-in";

export const PROVIDER_ID = "sso";
export const SECRET_PURPOSE = "single-sign-on";

export interface Provider {
  label: string;
  issuer: string;
  clientId: string;
  clientSecret: string;
  usesPkce: boolean;
}

/** What the cookie carries: a session, or a ticket that opens nothing until a two-factor code joins it. */
export interface Admission {
  sessionToken?: string;
  ticket?: string;
}

/** Null when none is set, or when its secret was sealed on another machine. */
export async function loadProvider(): Promise<Provider | null> {
  const row = await unsafeDatabase().singleSignOn.findFirst();
  const clientSecret = row && unseal(SECRET_PURPOSE, row.sealedSecret);
  return row && clientSecret ? { ...row, clientSecret } : null;
}

/** Admits only existing, active staff whose email the provider has verified. It never creates an account. */
export async function admit(
  claims: { email?: unknown; email_verified?: unknown },
  providerLabel: string,
  origin: Origin,
): Promise<Admission | null> {
  const db = unsafeDatabase();
  const email = emailField.safeParse(claims.email).data;
  const user = email ? await db.user.findFirst({ where: { email, deletedAt: null } }) : null;
  const refuse = async (why: string): Promise<null> => {
    await recordFailedSignIn(user, origin, `${providerLabel}: ${why}`);
    return null;
  };
  // Some providers send the flag as text.
  if (claims.email_verified !== true && claims.email_verified !== "true")
    return refuse("the email is not verified");
  if (!user?.isActive) return refuse("no active account has the email");
  // Any admin can name a provider of their own, which would then vouch for anyone.
  if (user.isProtected) return refuse("a protected account signs in only by password");

  if (user.twoFactorEnabled) return { ticket: await unsafeIssueLink(db, user.id, "SECOND_STEP") };
  return { sessionToken: (await openSession(user, "BROWSER", origin, providerLabel)).token };
}

export async function isTicketOpen(ticket: string | null): Promise<boolean> {
  return ticket !== null && (await unsafeLinkHolder(unsafeDatabase(), ticket, ["SECOND_STEP"])) !== null;
}

export async function finishWithCode(
  ticket: string | null,
  code: string,
  origin: Origin,
): Promise<Admission> {
  const db = unsafeDatabase();
  const tooLate = signedOut("This sign-in took more than five minutes. Start again.");
  const user = ticket && (await unsafeLinkHolder(db, ticket, ["SECOND_STEP"]));
  if (!user) throw tooLate;
  await requireCode(user, code, origin);
  if (!(await unsafeSpendLink(db, ticket))) throw tooLate;
  return { sessionToken: (await openSession(user, "BROWSER", origin, (await loadProvider())?.label)).token };
}
