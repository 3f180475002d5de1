// One request to a provider. It uses node:http and a new connection, because only that tells a request
// which never left from one that got no answer. It follows no redirect, which would carry the key elsewhere.
import http from "node:http";
import https from "node:https";
import type { Failure } from "./provider";

const MAX_REPLY_BYTES = 64 * 1024;
const MAX_QUOTED_LENGTH = 200;

/** For a whole exchange, so that a reply which comes a byte at a time cannot hold the queue. Tests shorten it. */
export const DEADLINE = { ms: 20_000 };

export interface Reply {
  status: number;
  text: string;
}

interface Call {
  headers?: Record<string, string>;
  /** Makes it a POST. */
  body?: string;
}

export function exchange(address: string, { headers, body }: Call = {}): Promise<Reply | Failure> {
  const url = new URL(address);
  const isSecure = url.protocol === "https:";
  return new Promise((resolve) => {
    let isConnected = false;
    const request = (isSecure ? https : http).request(url, {
      method: body === undefined ? "GET" : "POST",
      headers: { accept: "application/json", ...headers },
      agent: false,
    });
    const end = (result: Reply | Failure): void => {
      clearTimeout(timer);
      request.destroy();
      resolve(result);
    };
    const fail = (cause: string): void =>
      end(
        isConnected
          ? { kind: "unknown", reason: `No whole answer came from ${url.host} (${cause})` }
          : { kind: "down", reason: `Could not reach ${url.host} (${cause})` },
      );
    const timer = setTimeout(() => fail("timed out"), DEADLINE.ms);
    request.on("socket", (socket) =>
      socket.once(isSecure ? "secureConnect" : "connect", () => (isConnected = true)),
    );
    request.on("error", (error: NodeJS.ErrnoException) => fail(error.code ?? "connection lost"));
    request.on("response", (response) => {
      let received = Buffer.alloc(0);
      response.on("data", (chunk: Buffer) => {
        received = Buffer.concat([received, chunk]);
        if (received.length > MAX_REPLY_BYTES) fail("too long");
      });
      response.on("error", () => fail("connection lost"));
      response.on("end", () => end({ status: response.statusCode ?? 0, text: received.toString() }));
    });
    request.end(body);
  });
}

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

/** JSON with every number as its exact text, because message ids pass 2^53. Undefined when it is not JSON. */
export function parseExactly(json: string): unknown {
  try {
    // The rewriting is quick only on text whose strings are all closed.
    JSON.parse(json);
    return JSON.parse(
      json.replace(STRING_OR_NUMBER, (token) => (token.startsWith('"') ? token : `"${token}"`)),
    );
  } catch {
    return undefined;
  }
}

/** The text at a path in parsed JSON, or "" when there is none. */
export function textAt(json: unknown, ...path: (string | number)[]): string {
  const value = path.reduce(
    (holder, key) => (holder as Record<string, unknown> | null | undefined)?.[key],
    json,
  );
  return typeof value === "string" ? value : "";
}

/** The provider's own explanation, without the key, which some errors repeat. A web page explains nothing. */
export function wordsOf({ text }: Reply, apiKey: string): string {
  const json = parseExactly(text);
  const words = json === undefined && !text.includes("<") ? text : textAt(json, "message");
  return words.replaceAll(apiKey, "the key").trim().slice(0, MAX_QUOTED_LENGTH);
}

/** Neither provider says which status goes with which cause, so their words are read too. */
const OF_THE_ACCOUNT = /balance|credit|insufficient|sender|api.?key|account|route|unauthori[sz]ed/i;

export function refusalKind(words: string): "blocked" | "refused" {
  return OF_THE_ACCOUNT.test(words) ? "blocked" : "refused";
}

function kindOf(status: number, words: string): Failure["kind"] {
  // A gateway that gave up waiting, or lost the reply, may have passed the message on.
  if ([502, 504, 520, 524].includes(status)) return "unknown";
  if (status === 503 || status === 429) return "down";
  if (status >= 500 || status === 408) return "deferred";
  return status === 400 || status === 422 ? refusalKind(words) : "blocked";
}

/** What a reply's status says has gone wrong. Null for a success, which can still carry a refusal. */
export function failureOf(reply: Reply, apiKey: string): Failure | null {
  if (reply.status >= 200 && reply.status < 300) return null;
  const words = wordsOf(reply, apiKey);
  return {
    kind: kindOf(reply.status, words),
    reason: `The provider answered ${reply.status}${words && `: ${words}`}`,
  };
}

export const UNREADABLE: Failure = { kind: "unknown", reason: "The provider's answer could not be read" };
