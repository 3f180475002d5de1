// Several processes behind one port. Node ends them when this one is killed, so none is left behind.
import cluster, { type Worker } from "node:cluster";
import { once } from "node:events";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { log } from "@/lib/platform/config/log";
import { Failure } from "../failure";
import { PACKAGE_ROOT } from "../package-root";
import type { Plan } from "./plan";

const RESTART_AFTER_MS = 1000;

function fork(): Worker {
  // A connection that is being handed to a worker as it dies is lost, and nothing more.
  return cluster.fork({ NODE_ENV: "production" }).on("error", () => undefined);
}

function listening(worker: Worker): Promise<void> {
  return new Promise((resolve, reject) => {
    worker.once("listening", () => resolve());
    worker.once("exit", () => reject(new Failure("A process of the app ended as it started.")));
  });
}

/** Returns once all are listening. Until `stopping`, one that ends is replaced. */
export async function startWorkers(plan: Plan, stopping: AbortSignal): Promise<void> {
  cluster.setupPrimary({
    exec: path.join(PACKAGE_ROOT, "dist", "worker.js"),
    // Twice the usual young heap. Most of what a page makes is then gone before it is ever copied.
    execArgv: [...process.execArgv, "--max-semi-space-size=32"],
    args: [String(plan.connectionsEach)],
  });
  await Promise.all(Array.from({ length: plan.processes }, () => listening(fork())));
  cluster.on("exit", async (_worker, code, signal) => {
    await sleep(RESTART_AFTER_MS);
    if (stopping.aborted) return;
    log.warn({ code, signal }, "A process of the app had ended, and was started again");
    fork();
  });
}

export async function stopWorkers(): Promise<void> {
  const running = Object.values(cluster.workers ?? {}).filter((worker) => worker?.isDead() === false);
  await Promise.all(running.map((worker) => worker?.process.kill("SIGTERM") && once(worker.process, "exit")));
}
