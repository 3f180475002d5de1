import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

export function percentile(samples: readonly number[], fraction: number): number {
  return samples.toSorted((a, b) => a - b)[Math.floor((samples.length - 1) * fraction)] ?? Number.NaN;
}

export async function timeOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** One call at a time, after a warm-up: up to `runs` of them, but no longer than a few seconds. */
export async function medianMs(work: (run: number) => Promise<unknown>, runs = 60): Promise<number> {
  const samples: number[] = [];
  const deadline = performance.now() + 4000;
  while (samples.length < 4 || (samples.length < runs && performance.now() < deadline)) {
    samples.push(await timeOf(() => work(samples.length)));
  }
  return percentile(samples.slice(Math.ceil(samples.length / 4)), 0.5);
}

/** Calls a second, from clients that each send the next as soon as the last is answered. */
export async function throughput(
  clients: number,
  seconds: number,
  work: (client: number, turn: number) => Promise<unknown>,
  warmUpSeconds = 3,
): Promise<number> {
  const start = performance.now() + warmUpSeconds * 1000;
  const end = start + seconds * 1000;
  let done = 0;
  await Promise.all(
    Array.from({ length: clients }, async (_, client) => {
      for (let turn = 0; performance.now() < end; turn += 1) {
        await work(client, turn);
        const now = performance.now();
        if (now >= start && now < end) done += 1;
      }
    }),
  );
  return done / seconds;
}

const readProc = (file: string): Promise<string> =>
  fs.promises.readFile(`/proc/${file}`, "utf8").catch(() => "");

/** The processes that one has started and not let go of, as the app does of its database. Linux only. */
export async function childrenOf(pid: number): Promise<number[]> {
  return (await readProc(`${pid}/task/${pid}/children`)).split(" ").filter(Boolean).map(Number);
}

export interface Memory {
  /** Of any one process. */
  largest: number;
  total: number;
}

/** The most memory that the app's processes hold while `work` runs. It reads /proc, so it is 0 off Linux. */
export async function peakMegabytes(pid: number, work: () => Promise<unknown>): Promise<Memory> {
  const resident = async (each: number): Promise<number> =>
    Number(/VmRSS:\s*(\d+)/.exec(await readProc(`${each}/status`))?.[1] ?? 0) / 1024;
  let isDone = false;
  const working = work().finally(() => (isDone = true));
  working.catch(() => undefined);
  const peak = { largest: 0, total: 0 };
  do {
    const sizes = await Promise.all([pid, ...(await childrenOf(pid))].map(resident));
    peak.largest = Math.max(peak.largest, ...sizes);
    peak.total = Math.max(
      peak.total,
      sizes.reduce((a, b) => a + b),
    );
    await sleep(100);
  } while (!isDone);
  await working;
  return peak;
}

export function reportMemory(name: string, { largest, total }: Memory, atMost?: number, beside = ""): void {
  report({
    name,
    value: largest,
    unit: "MB",
    atMost,
    beside: `${Math.round(total)} MB in all processes; ${beside}`,
  });
}

export interface Figure {
  name: string;
  value: number;
  unit: string;
  atMost?: number;
  atLeast?: number;
  /** The same run's baseline, in words. */
  beside?: string;
}

export function report({ name, value, unit, atMost, atLeast, beside = "" }: Figure): void {
  const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const target = atMost ?? atLeast;
  const verdict = target === undefined ? "" : `${isMet ? "meets" : "MISSES"} ${target}`;
  console.log(
    `${name.padEnd(50)}${value.toFixed(value < 100 ? 1 : 0).padStart(8)} ${unit.padEnd(4)}${verdict.padEnd(13)}${beside}`,
  );
}
