import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage, ServerResponse } from "node:http";
import { CLIENT_ADDRESS_HEADER } from "@/lib/auth/caller";
import { isServedOverHttps } from "@/lib/environment";
import { log } from "@/lib/log";

const SLOW_MS = 5000;

/** What applies to every response alike, static files included, and depends on settings that the build cannot know. */
export function watchRequests(): void {
  const isHttps = isServedOverHttps();
  subscribe("http.server.request.start", (message) => {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    if (isHttps) response.setHeader("strict-transport-security", "max-age=31536000");
    // A query string can hold a search for a person, or a one-time token.
    const [started, path] = [performance.now(), request.url?.split("?")[0]?.slice(0, 200)];
    response.once("finish", () => {
      const [status, ms] = [response.statusCode, Math.round(performance.now() - started)];
      const level = status === 500 || ms > SLOW_MS ? "warn" : "debug";
      log[level](
        { method: request.method, path, status, ms, ip: request.headers[CLIENT_ADDRESS_HEADER] },
        "Request",
      );
    });
  });
}
