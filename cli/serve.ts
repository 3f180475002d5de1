import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { publicUrl } from "@/lib/platform/config/environment";
import { log } from "@/lib/platform/config/log";
import { isDatabaseUp } from "@/lib/platform/db/health";
import { limitConnections } from "@/lib/platform/db/pool";
import { declared } from "@/lib/platform/features/feature";
import { runJobs } from "@/lib/platform/jobs/runner";
import { openDatabase } from "./database";
import { Failure, messageOf } from "./failure";
import { thisMachine } from "./machine";
import { claimPort } from "./ports";
import type { EmbeddedPostgres } from "./postgres/embedded";
import { listenAddress, type Address } from "./settings";
import { GRACE_MS, runUntilSignalled } from "./web/life";
import { listen, listenForDevelopment, type StopServing } from "./web/listen";
import { planProcesses, type Plan } from "./web/plan";
import { startWorkers, stopWorkers } from "./web/workers";

export interface ServeOptions {
  demo?: boolean;
  /** Serves the source with `next dev`, rather than the production build. */
  dev?: boolean;
  /** Runs on the migrated database before any request, and returns the lines to print once the app is up. */
  prepare: () => Promise<string[]>;
}

async function requireFreePort({ host, port }: Address): Promise<void> {
  await claimPort(port, host).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "EADDRINUSE")
      throw new Failure(`Port ${port} is already in use. Stop what uses it, or set PORT to another.`);
    throw new Failure(
      `Cannot listen on ${host}:${port} (${error.code ?? error.message}). Check POTTERS_HOST and PORT.`,
    );
  });
}

/** Brings the embedded database back, on the same port, if it dies. */
async function keepAlive(postgres: EmbeddedPostgres, stopping: AbortSignal): Promise<void> {
  while (!stopping.aborted) {
    await sleep(1000, undefined, { signal: stopping }).catch(() => undefined);
    if (stopping.aborted || (await isDatabaseUp())) continue;
    await postgres.start().then(
      (started) => started && log.warn("The embedded database had stopped, and was started again"),
      (error: unknown) => log.error(messageOf(error)),
    );
  }
}

async function startApp(
  address: Address,
  plan: Plan,
  dev: boolean,
  stopping: AbortSignal,
): Promise<StopServing> {
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  process.env.AUTH_URL ??= `${publicUrl()}/api/auth`;
  if (dev) return listenForDevelopment(address);
  if (plan.processes === 1) return listen(address);
  await startWorkers(plan, stopping);
  return stopWorkers;
}

/** Runs the app, its jobs and its database until SIGTERM or SIGINT. */
export async function serve({ demo, dev = false, prepare }: ServeOptions): Promise<void> {
  const address = listenAddress();
  const plan = planProcesses(thisMachine(), process.env);
  await requireFreePort(address);

  const stopping = runUntilSignalled();
  const stopped = once(stopping.signal, "abort");
  const database = await openDatabase({ demo, asServer: true });
  limitConnections(plan.connectionsForJobs || plan.connectionsEach);
  let jobs = Promise.resolve();
  let stopServing: StopServing = stopWorkers;
  const run = async (): Promise<void> => {
    const greeting = await prepare();
    stopServing = await startApp(address, plan, dev, stopping.signal);
    jobs = runJobs(declared("jobs"), stopping.signal);
    console.log(["", `Potters is running at ${publicUrl()}`, ...greeting, ""].join("\n"));
    await (database.embedded ? keepAlive(database.embedded, stopping.signal) : stopped);
  };
  try {
    await Promise.race([run(), stopped]);
  } finally {
    // A message that is on its way gets a moment to be marked as sent.
    stopping.abort();
    const answered = Promise.race([stopServing(), sleep(GRACE_MS)]);
    await Promise.all([answered, Promise.race([jobs, sleep(5000)])]);
    await Promise.race([database.close(), sleep(GRACE_MS).then(() => database.embedded?.stop())]);
  }
}
