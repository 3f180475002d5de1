import { isUnavailable } from "@/lib/platform/db/errors";
import { transactAs, type Caller, type Context } from "./context";

/** Runs a query's work as the caller, under row-level security. */
export type Reader = <Result>(work: (context: Context) => Promise<Result>) => Promise<Result>;

interface Job {
  together: (context: Context) => Promise<void>;
  alone: () => void;
  fail: (error: unknown) => void;
}

/** Long enough for a page to ask for what its last answer led to. */
const LINGER_MS = 5;

function refuseAudit(): never {
  throw new Error("An audited query needs a transaction of its own");
}

/**
 * One transaction for a page's many queries, which then cost one connection and see one moment. They run strictly
 * in turn. One that fails ends the transaction and runs again by itself.
 */
export function sharedReader(caller: Caller): Reader {
  const queue: Job[] = [];
  let isDraining = false;
  let wake = (): void => undefined;

  async function nextJob(): Promise<Job | undefined> {
    if (queue.length === 0)
      await new Promise<void>((resolve) => {
        wake = resolve;
        // A long render makes the timer due before the page's own next step has had its turn.
        setTimeout(() => setImmediate(resolve), LINGER_MS);
      });
    return queue[0];
  }

  async function drain(): Promise<void> {
    isDraining = true;
    while (queue.length > 0) {
      let isAbandoned = false;
      const serve = async (context: Context): Promise<void> => {
        for (let job = await nextJob(); job && !isAbandoned; job = await nextJob()) {
          await job.together({ ...context, audit: refuseAudit });
          if (!isAbandoned) queue.shift();
        }
      };
      await transactAs(caller, serve, { snapshot: true }).catch((error: unknown) => {
        isAbandoned = true;
        // Trying each again would make the page wait out the same timeout once for every query.
        if (isUnavailable(error)) for (const job of queue.splice(0)) job.fail(error);
        else queue.shift()?.alone();
      });
    }
    isDraining = false;
  }

  return (work) =>
    new Promise((resolve, reject) => {
      queue.push({
        together: (context) => work(context).then(resolve),
        alone: () => void transactAs(caller, work, { snapshot: true }).then(resolve, reject),
        fail: reject,
      });
      wake();
      if (!isDraining) void drain();
    });
}
