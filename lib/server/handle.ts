import { publicUrl } from "@/lib/platform/config/environment";
import { matchRoute, methodsAt, requireWellFormedIds } from "@/lib/platform/features/router";
import { forbidden, invalid } from "@/lib/platform/operations/errors";
import { MAX_BODY_MEGABYTES, readBody } from "@/lib/platform/operations/read-body";
import { invokeFor } from "./invoke";
import {
  failureResponse,
  jsonResponse,
  otherMethodResponse,
  withoutBody,
  type JsonReply,
} from "./json-response";
import { openApiDocument } from "./openapi";
import "./registry";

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
function requireSameOrigin(headers: Headers): void {
  if (!headers.has("cookie") || /^Bearer /i.test(headers.get("authorization") ?? "")) return;
  const origin = headers.get("origin") ?? "";
  if (origin === new URL(publicUrl()).origin || origin.replace(/^https?:\/\//, "") === headers.get("host"))
    return;
  throw forbidden("This request came from another site.", "CROSS_SITE");
}

/** Answers everything under /api/v1 from the registry of operations. HEAD is to be asked as GET. */
export async function answerApi(
  request: Pick<Request, "method" | "url" | "headers"> & { body: ReadableStream<Uint8Array> | null },
): Promise<Response | JsonReply> {
  const { method } = request;
  try {
    const url = new URL(request.url);
    const path = url.pathname.slice(PREFIX.length);
    if (path === "openapi.json")
      return method === "GET"
        ? { status: 200, json: JSON.stringify(await openApiDocument()) }
        : otherMethodResponse(method, ["GET"]);

    const match = matchRoute(method, path.split("/"));
    if (!match) return otherMethodResponse(method, methodsAt(path.split("/")));
    const { operation, parameters } = match;
    if (method !== "GET") requireSameOrigin(request.headers);
    const takesJson = method !== "GET" && !operation.upload;
    const bytes = takesJson ? await readBody(request.body, MAX_BODY_MEGABYTES) : null;
    let fields: { id?: unknown } = {};

    const output = await invokeFor(request.headers, operation, {
      body: operation.upload ? request.body : null,
      readInput() {
        requireWellFormedIds(parameters);
        fields = bytes ? parseJsonObject(bytes) : Object.fromEntries(url.searchParams);
        return { ...fields, ...parameters };
      },
      readClientId: () => (operation.creates ? fields.id : undefined),
    });
    if (output instanceof Response) return output;
    return { status: operation.creates ? 201 : 200, json: JSON.stringify(output) };
  } catch (thrown) {
    return failureResponse(thrown);
  }
}

/** `answerApi` as a route of Next.js, for the dev server. In production `serveApi` answers first. */
export async function handleApi({ method, url, headers, body }: Request): Promise<Response> {
  const reply = await answerApi({ method: method === "HEAD" ? "GET" : method, url, headers, body });
  const response = reply instanceof Response ? reply : jsonResponse(reply);
  return method === "HEAD" ? withoutBody(response) : response;
}
