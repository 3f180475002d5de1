import { publicUrl } from "@/lib/environment";
import { forbidden, invalid } from "@/lib/operation/errors";
import { MAX_BODY_MEGABYTES, readBody } from "@/lib/operation/read-body";
import { invokeFor } from "./invoke";
import { failureResponse, jsonResponse } from "./json-response";
import { openApiDocument } from "./openapi";
import { matchRoute, requireWellFormedIds } from "./router";

const PREFIX = "/api/v1/";

function parseJsonObject(bytes: Buffer): object {
  if (bytes.length === 0) return {};
  let body: unknown;
  try {
    body = JSON.parse(bytes.toString());
  } catch {
    throw invalid("body", "The body is not valid JSON.");
  }
  if (typeof body !== "object" || body === null || Array.isArray(body))
    throw invalid("body", "The body must be a JSON object.");
  return body;
}

/** A browser sends its cookie whichever site asks, so a change made by cookie must come from our own pages. */
function requireSameOrigin({ method, headers }: Request): void {
  if (method === "GET" || !headers.has("cookie") || /^Bearer /i.test(headers.get("authorization") ?? ""))
    return;
  const origin = headers.get("origin") ?? "";
  if (origin === new URL(publicUrl()).origin || origin.replace(/^https?:\/\//, "") === headers.get("host"))
    return;
  throw forbidden("This request came from another site.", "CROSS_SITE");
}

/** Serves everything under /api/v1 from the registry of operations. */
export async function handleApi(request: Request): Promise<Response> {
  try {
    const url = new URL(request.url);
    const path = url.pathname.slice(PREFIX.length);
    if (path === "openapi.json" && request.method === "GET") return jsonResponse(openApiDocument(), 200);

    const { operation, parameters } = matchRoute(request.method, path.split("/"));
    requireSameOrigin(request);
    const takesJson = request.method !== "GET" && !operation.upload;
    const bytes = takesJson ? await readBody(request.body, MAX_BODY_MEGABYTES) : null;

    const output = await invokeFor(request.headers, operation, {
      body: operation.upload ? request.body : null,
      readInput() {
        requireWellFormedIds(parameters);
        return { ...(bytes ? parseJsonObject(bytes) : Object.fromEntries(url.searchParams)), ...parameters };
      },
    });
    return output instanceof Response ? output : jsonResponse(output, operation.creates ? 201 : 200);
  } catch (thrown) {
    return failureResponse(thrown);
  }
}
