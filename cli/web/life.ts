// What every long-running process of the app sets up for itself.
import v8 from "node:v8";
import { log } from "@/lib/platform/config/log";
import { loggableCause } from "@/lib/platform/db/errors";

/** How long a busy connection, with a long import say, may hold up the end. */
export const GRACE_MS = 10_000;

/** Returns what a request to stop aborts. */
export function runUntilSignalled(): AbortController {
  // On a machine with plenty of memory, V8 would let the heap reach four times what is in use before collecting it.
  v8.setFlagsFromString("--heap-growing-percent=30");
  process.on("unhandledRejection", (error) =>
    log.error({ cause: loggableCause(error) }, "Work in the background failed"),
  );
  const stopping = new AbortController();
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, () => stopping.abort());
  return stopping;
}
