import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { createRequire } from "node:module";
import path from "node:path";
import type * as NextServer from "next/dist/server/lib/start-server";
import { stampClientAddresses } from "@/lib/people/sign-in/client-address";
import { log } from "@/lib/platform/config/log";
import { isApiRequest, serveApi } from "@/lib/server/serve-api";
import { watchRequests } from "@/lib/server/watch-requests";
import { messageOf } from "../failure";
import { PACKAGE_ROOT } from "../package-root";
import type { Address } from "../settings";
import { sendPackedFile } from "./packed-files";

type Handler = (request: http.IncomingMessage, response: http.ServerResponse) => Promise<void>;

/** Longer than a proxy keeps an idle connection, so that it never sends a request down one that is closing. */
const KEEP_ALIVE_MS = 75_000;

/** Does what the standalone build's own server.js does, except that it does not listen. */
async function loadPages({ host, port }: Address): Promise<Handler> {
  const dir = path.join(PACKAGE_ROOT, "dist", "app");
  const built = fs.readFileSync(path.join(dir, ".next", "required-server-files.json"), "utf8");
  const local = { "0.0.0.0": "127.0.0.1", "::": "::1" }[host] ?? host;
  Object.assign(process.env, {
    NODE_ENV: "production",
    __NEXT_PRIVATE_STANDALONE_CONFIG: JSON.stringify((JSON.parse(built) as { config: object }).config),
    __NEXT_PRIVATE_ORIGIN: `http://${local.includes(":") ? `[${local}]` : local}:${port}`,
  });
  process.chdir(dir);
  const load = createRequire(path.join(dir, "server.js"));
  load("next");
  const { getRequestHandlers } = load("next/dist/server/lib/start-server") as typeof NextServer;
  const { requestHandler } = await getRequestHandlers({
    dir,
    port,
    hostname: host,
    isDev: false,
    onDevServerCleanup: undefined,
  });
  return async (request, response) => {
    if (!(await sendPackedFile(request, response))) await requestHandler(request, response);
  };
}

/** Takes no more requests, and returns once those under way are answered. */
export type StopServing = () => Promise<void>;

/** Serves the production build from this process. */
export async function listen(address: Address): Promise<StopServing> {
  stampClientAddresses();
  watchRequests();
  const servePage = await loadPages(address);
  const server = http.createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    if (!server.listening) response.shouldKeepAlive = false;
    (isApiRequest(request) ? serveApi : servePage)(request, response).catch((error: unknown) => {
      log.error({ cause: messageOf(error) }, "A request failed before it reached the app");
      response.statusCode = 500;
      response.end("Internal Server Error");
    });
  });
  await once(server.listen(address.port, address.host), "listening");
  return async () => {
    // A connection that is kept alive is idle only between its requests.
    const closing = setInterval(() => server.closeIdleConnections(), 20);
    await new Promise((resolve) => server.close(resolve));
    clearInterval(closing);
  };
}

/** Serves the source with hot reload. Next.js then answers the API too, so that it follows every edit. */
export async function listenForDevelopment({ host, port }: Address): Promise<StopServing> {
  stampClientAddresses();
  watchRequests();
  Object.assign(process.env, {
    NODE_ENV: "development",
    NEXT_MANUAL_SIG_HANDLE: "true",
    __NEXT_DEV_SERVER: "1",
    TURBOPACK: "1",
  });
  const { startServer } = await import("next/dist/server/lib/start-server.js");
  await startServer({ dir: PACKAGE_ROOT, isDev: true, hostname: host, port });
  return () => Promise.resolve();
}
