// The API straight on Node's HTTP server. Going through Next.js would double the cost of a small request.
import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream as WebStream } from "node:stream/web";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { acceptsEncoding } from "@/lib/platform/http/accepts-encoding";
import { SECURITY_HEADERS } from "@/lib/platform/http/security-headers";
import { answerApi } from "./handle";
import { JSON_HEADERS, type JsonReply } from "./json-response";

/** Other spellings, such as a trailing slash, are left to Next.js, which redirects them. */
const PLAIN_API_PATH = /^\/api\/v1(\/[\w-][\w.-]*)+(\?|$)/;

/** Anything shorter fits one packet. It also keeps tokens, which come in short replies, out of compressed text. */
const SHORTEST_TO_COMPRESS = 1400;

const compress = promisify(gzip);

export function isApiRequest({ url = "" }: IncomingMessage): boolean {
  return PLAIN_API_PATH.test(url);
}

function headersOf({ headers }: IncomingMessage): Headers {
  const all = new Headers();
  for (const [name, value] of Object.entries(headers)) all.set(name, String(value));
  return all;
}

/** It reads only as fast as it is asked to, and cancelling it leaves the socket open for the refusal. */
function streamOf(chunks: AsyncIterator<Buffer>): ReadableStream<Uint8Array> {
  return new ReadableStream(
    {
      async pull(controller) {
        const next = await chunks.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
    },
    { highWaterMark: 0 },
  );
}

async function sendJson(response: ServerResponse, { status, json }: JsonReply): Promise<void> {
  const isLong = json.length >= SHORTEST_TO_COMPRESS;
  const isCompressed = isLong && acceptsEncoding(response.req, "gzip");
  const body = isCompressed ? await compress(json) : json;
  response.writeHead(status, {
    ...SECURITY_HEADERS,
    ...JSON_HEADERS,
    ...(isLong && { vary: "accept-encoding" }),
    ...(isCompressed && { "content-encoding": "gzip" }),
    "content-length": Buffer.byteLength(body),
  });
  response.end(body);
}

async function sendResponse(response: ServerResponse, { status, headers, body }: Response): Promise<void> {
  response.writeHead(status, { ...SECURITY_HEADERS, ...Object.fromEntries(headers) });
  if (body && response.req.method !== "HEAD") return pipeline(Readable.fromWeb(body as WebStream), response);
  await body?.cancel();
  response.end();
}

export async function serveApi(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const method = request.method === "HEAD" ? "GET" : (request.method ?? "GET");
  const chunks = method === "GET" ? null : request.iterator({ destroyOnReturn: false });
  try {
    const reply = await answerApi({
      method,
      url: `http://potters${request.url}`,
      headers: headersOf(request),
      body: chunks && streamOf(chunks),
    });
    // What is left of a refused upload is thrown away as it comes, or its sender would never read the refusal.
    if (!request.readableEnded) void chunks?.return?.().then(() => request.resume());
    await (reply instanceof Response ? sendResponse(response, reply) : sendJson(response, reply));
  } catch {
    // The client has gone, or a download failed part-way, which a broken connection keeps from passing as whole.
    response.destroy();
  }
}
