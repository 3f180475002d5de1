// The JWT in the cookie carries only the token of a row in Session. Role, team and active state
// are read from the database on every request, and revoking the row ends the session at once.
import NextAuth, { CredentialsSignin, type NextAuthConfig } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { appSecret, isServedOverHttps } from "@/lib/environment";
import { log } from "@/lib/log";
import type { Refusal } from "@/lib/operation/errors";
import { parseInput, toRefusal } from "@/lib/operation/to-refusal";
import { originOf, sessionCookieName } from "./caller";
import { signInSchema } from "./schemas";
import { SESSION_SECONDS } from "./sessions";
import { signInWithPassword } from "./sign-in";

declare module "next-auth" {
  interface User {
    sessionToken?: string;
  }
}

/** Carries our own refusal through next-auth to the sign-in form. */
export class SignInRefused extends CredentialsSignin {
  constructor(readonly refusal: Refusal) {
    super();
    this.code = refusal.code;
  }
}

const passwordProvider = Credentials({
  async authorize(credentials, request) {
    try {
      const input = parseInput(signInSchema, credentials);
      const { token } = await signInWithPassword(input, "BROWSER", originOf(request.headers));
      return { sessionToken: token };
    } catch (error) {
      throw new SignInRefused(toRefusal(error));
    }
  },
});

function configuration(): NextAuthConfig {
  const secure = isServedOverHttps();
  return {
    secret: appSecret(),
    trustHost: true,
    useSecureCookies: secure,
    providers: [passwordProvider],
    session: { strategy: "jwt", maxAge: SESSION_SECONDS },
    cookies: {
      sessionToken: {
        name: sessionCookieName(),
        options: { httpOnly: true, sameSite: "lax", path: "/", secure },
      },
    },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    callbacks: { jwt: ({ token, user }) => (user ? { sessionToken: user.sessionToken } : token) },
    logger: {
      error(error) {
        if (!(error instanceof CredentialsSignin)) log.warn({ name: error.name }, "Sign-in failed");
      },
    },
  };
}

export const { handlers, signIn, signOut } = NextAuth(configuration);
