import { setTimeout as sleep } from "node:timers/promises";
import { log } from "@/lib/platform/config/log";
import { withConnection } from "@/lib/platform/db/connection";
import { loggableCause } from "@/lib/platform/db/errors";

export interface Job {
  name: string;
  /** The pause between the end of one run and the start of the next. */
  everyMs: number;
  /** It must find out from the database what there is to do, because every copy of the app calls it. */
  run: (stopping: AbortSignal) => Promise<void>;
}

/**
 * Makes work skip its turn while another copy of the app is doing it. The lock is on a connection of
 * its own, so it takes nothing from the pool, is in no table for a restore to replace, and ends with a crash.
 */
export function oneAtATime(job: Job): Job {
  return {
    ...job,
    run: (stopping) =>
      withConnection(async (connection) => {
        const { rows } = await connection.query<{ isMine: boolean }>(
          `SELECT pg_try_advisory_lock(hashtextextended($1, 0)) AS "isMine"`,
          [`potters.job.${job.name}`],
        );
        if (rows[0]?.isMine) await job.run(stopping);
      }),
  };
}

async function repeat({ name, everyMs, run }: Job, stopping: AbortSignal): Promise<void> {
  let isFailing = false;
  while (!stopping.aborted) {
    try {
      await run(stopping);
      isFailing = false;
    } catch (error) {
      // Once for each spell of trouble.
      if (!isFailing && !stopping.aborted)
        log.error({ job: name, cause: loggableCause(error) }, "A job failed, and will be tried again");
      isFailing = true;
    }
    await sleep(everyMs, undefined, { signal: stopping }).catch(() => undefined);
  }
}

/** Runs each job in its own loop, so that a slow one holds up no other. Ends when all have, after `stopping`. */
export async function runJobs(jobs: readonly Job[], stopping: AbortSignal): Promise<void> {
  await Promise.all(jobs.map((job) => repeat(job, stopping)));
}
