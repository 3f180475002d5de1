import { getToken } from "next-auth/jwt";
import { appSecret, isServedOverHttps } from "@/lib/platform/config/environment";
import type { Origin } from "@/lib/platform/operations/audit";
import type { Caller } from "@/lib/platform/operations/context";
import { hasSignOutMark } from "./sign-out-mark";
import { hashToken } from "./tokens";

/** Set on every request by the server itself, from the socket. See client-address.ts. */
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

async function fromCookie(headers: Headers, field: "sessionToken" | "ticket"): Promise<string | null> {
  const jwt = await getToken({ req: { headers }, secret: appSecret(), cookieName: sessionCookieName() });
  return typeof jwt?.[field] === "string" ? jwt[field] : null;
}

/** The session's token, from a bearer header or from inside next-auth's encrypted cookie. */
async function tokenOf(headers: Headers): Promise<string | null> {
  const bearer = /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "")?.[1];
  return bearer ?? (hasSignOutMark(headers.get("cookie")) ? null : fromCookie(headers, "sessionToken"));
}

/** Held between single sign-on and the two-factor code. */
export function ticketOf(headers: Headers): Promise<string | null> {
  return fromCookie(headers, "ticket");
}

function holderOf(token: string | null, headers: Headers): Caller {
  return { identity: token ? { tokenHash: hashToken(token) } : null, origin: originOf(headers) };
}

export async function callerOf(headers: Headers): Promise<Caller> {
  return holderOf(await tokenOf(headers), headers);
}

/** Whose session the cookie holds, even if the browser has signed out. */
export async function cookieHolderOf(headers: Headers): Promise<Caller> {
  return holderOf(await fromCookie(headers, "sessionToken"), headers);
}
