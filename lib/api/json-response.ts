import { toFailure } from "./to-failure";

const HEADERS = {
  "content-type": "application/json; charset=utf-8",
  "cache-control": "no-store",
  "content-security-policy": "default-src 'none'; frame-ancestors 'none'",
};

const REFUSAL_HEADERS: Record<number, Record<string, string>> = {
  401: { "www-authenticate": "Bearer" },
  429: { "retry-after": "60" },
};

export function jsonResponse(body: unknown, status: number): Response {
  const text = JSON.stringify(body);
  const length = { "content-length": String(Buffer.byteLength(text)) };
  return new Response(text, { status, headers: { ...HEADERS, ...length, ...REFUSAL_HEADERS[status] } });
}

export function failureResponse(thrown: unknown): Response {
  const { status, error } = toFailure(thrown);
  return jsonResponse({ error }, status);
}
