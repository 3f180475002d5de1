import { methodNotAllowed } from "@/lib/platform/operations/errors";
import { toFailure, toRefusal } from "@/lib/platform/operations/to-refusal";

export const JSON_HEADERS = {
  "content-type": "application/json; charset=utf-8",
  "cache-control": "no-store",
  "content-security-policy": "default-src 'none'; frame-ancestors 'none'",
};

/** A reply that is not yet a Response, which costs more to make and read back than a small query does. */
export interface JsonReply {
  status: number;
  json: string;
}

export function jsonResponse({ status, json }: JsonReply, extra?: Record<string, string>): Response {
  const length = { "content-length": String(Buffer.byteLength(json)) };
  return new Response(json, { status, headers: { ...JSON_HEADERS, ...length, ...extra } });
}

export function failureResponse(thrown: unknown): Response {
  const refusal = toRefusal(thrown);
  const challenge = refusal.status === 401 && { "www-authenticate": "Bearer" };
  const json = JSON.stringify({ error: toFailure(refusal).error });
  return jsonResponse({ status: refusal.status, json }, { ...refusal.headers, ...challenge });
}

/** The answer to a method that a route lacks. For OPTIONS that is no error, but a question about the others. */
export function otherMethodResponse(method: string, offered: readonly string[]): Response {
  const refusal = methodNotAllowed(method, offered);
  if (method !== "OPTIONS") return failureResponse(refusal);
  return new Response(null, { status: 204, headers: refusal.headers });
}

/** The answer to HEAD: that of GET, without its body. */
export async function withoutBody(response: Response): Promise<Response> {
  await response.body?.cancel();
  return new Response(null, response);
}
