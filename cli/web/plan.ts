// How many processes answer requests, and how they share the connections to the database.
import { Failure } from "../failure";
import type { Machine } from "../machine";

const DEFAULT_CONNECTIONS = 24;
/** The process that starts the others answers no requests. It runs the jobs. */
const FOR_JOBS = 4;
const FEWEST_FOR_A_PROCESS = 4;
const GIGABYTES_FOR_A_PROCESS = 1.5;

export interface Plan {
  /** With one, a single process does everything. */
  processes: number;
  connectionsEach: number;
  connectionsForJobs: number;
}

/** One process for each core, as far as the memory and the connections go. */
export function planProcesses(
  { cores, gigabytes }: Machine,
  settings: Record<string, string | undefined>,
): Plan {
  const connections = Number(settings.POTTERS_CONNECTIONS || DEFAULT_CONNECTIONS);
  const most = Math.max(1, Math.floor((connections - FOR_JOBS) / FEWEST_FOR_A_PROCESS));
  const fitting = Math.max(1, Math.min(cores, most, Math.floor(gigabytes / GIGABYTES_FOR_A_PROCESS)));
  const processes = Number(settings.POTTERS_PROCESSES || fitting);
  if (processes > most)
    throw new Failure(
      `POTTERS_PROCESSES is ${processes}, which needs POTTERS_CONNECTIONS of at least ${FOR_JOBS + processes * FEWEST_FOR_A_PROCESS}, not ${connections}.`,
    );
  if (processes === 1) return { processes, connectionsEach: connections, connectionsForJobs: 0 };
  const connectionsEach = Math.floor((connections - FOR_JOBS) / processes);
  return { processes, connectionsEach, connectionsForJobs: FOR_JOBS };
}
