import { toDay } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { unsafeTransaction, type Tx } from "@/lib/platform/db";
import { declared } from "@/lib/platform/features/feature";

export type Report = (problem: string) => void;

declare module "@/lib/platform/features/feature" {
  interface Declarations {
    /** For `potters verify`: reports each way in which the feature's records and the journal differ. */
    checks: (tx: Tx, report: Report) => Promise<{ loans: number } | void>;
  }
}

export interface Verification {
  /** How many were replayed. */
  loans: number;
  /** The first thousand differences. */
  problems: string[];
  problemCount: number;
}

const MAX_LISTED = 1000;
const HOUR_MS = 3_600_000;

async function verifyDailySums(tx: Tx, report: Report): Promise<void> {
  const days = await tx.$queryRaw<{ on: Date; debit: string; credit: string; off: Kobo }[]>`
    SELECT "on", debit, credit, sum(amount)::bigint AS off FROM (
      SELECT "staffId", "on", "postedOn", kind, debit, credit, "amountKobo" AS amount FROM "JournalDay"
      UNION ALL SELECT "staffId", "on", "postedOn", kind, debit, credit, -"amountKobo" FROM "JournalEntry") sides
    GROUP BY "staffId", "on", "postedOn", kind, debit, credit HAVING sum(amount) <> 0`;
  for (const { on, debit, credit, off } of days)
    report(`Journal: the sum for ${toDay(on)} is off by ${toNaira(off)} (debit ${debit}, credit ${credit})`);
}

async function verifyRunningSums(tx: Tx, report: Report): Promise<void> {
  const months = await tx.$queryRaw<{ day: Date }[]>`
    SELECT DISTINCT day FROM (
      SELECT day, "staffId", kind, debit, credit, "amountKobo" FROM "JournalRunning"
      UNION ALL SELECT app.month_end("postedOn"), "staffId", kind, debit, credit, -"amountKobo" FROM "JournalDay") sides
    GROUP BY day, "staffId", kind, debit, credit HAVING sum("amountKobo") <> 0 ORDER BY day`;
  for (const { day } of months)
    report(`Journal: the running sums for ${toDay(day).slice(0, 7)} differ from its days`);
}

/** Proves that records, stored balances and the journal agree. It reads one snapshot, so it can run beside the app. */
export function verifyBooks(): Promise<Verification> {
  return unsafeTransaction(
    async (tx) => {
      const result: Verification = { loans: 0, problems: [], problemCount: 0 };
      const report: Report = (problem) => {
        if (++result.problemCount <= MAX_LISTED) result.problems.push(problem);
      };
      for (const check of [verifyDailySums, verifyRunningSums, ...declared("checks")])
        Object.assign(result, await check(tx, report));
      return result;
    },
    { snapshot: true, timeoutMs: HOUR_MS },
  );
}
