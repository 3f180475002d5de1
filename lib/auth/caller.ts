import { getToken } from "next-auth/jwt";
import type { Origin } from "@/lib/audit/record";
import { appSecret, isServedOverHttps } from "@/lib/environment";
import type { Caller } from "@/lib/operation/context";
import { hashToken } from "./tokens";

/** Set on every request by the server itself, from the socket. See instrumentation.ts. */
export const CLIENT_ADDRESS_HEADER = "x-potters-client";

export function sessionCookieName(): string {
  return isServedOverHttps() ? "__Host-potters.session" : "potters.session";
}

export function originOf(headers: Headers): Origin {
  return {
    ip: headers.get(CLIENT_ADDRESS_HEADER),
    userAgent: headers.get("user-agent")?.slice(0, 300) ?? null,
  };
}

/** The session's token, from a bearer header or from inside next-auth's encrypted cookie. */
async function tokenOf(headers: Headers): Promise<string | null> {
  const bearer = /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1];
  if (bearer) return bearer;
  const jwt = await getToken({ req: { headers }, secret: appSecret(), cookieName: sessionCookieName() });
  return typeof jwt?.sessionToken === "string" ? jwt.sessionToken : null;
}

export async function callerOf(headers: Headers): Promise<Caller> {
  const token = await tokenOf(headers);
  return { identity: token ? { tokenHash: hashToken(token) } : null, origin: originOf(headers) };
}
