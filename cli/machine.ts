import os from "node:os";

export interface Machine {
  cores: number;
  gigabytes: number;
}

/** What this process may use, which in a container can be less than the host has. */
export function thisMachine(): Machine {
  const bytes = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  return { cores: os.availableParallelism(), gigabytes: bytes / 2 ** 30 };
}
