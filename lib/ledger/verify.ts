import { verifyCash } from "@/lib/cash/verify";
import { verifySuspense } from "@/lib/collections/verify";
import { unsafeTransaction } from "@/lib/db/transaction";
import { verifyPassbooks } from "@/lib/passbooks/verify";
import { verifyJournal } from "./verify-journal";
import { verifyLoans } from "./verify-loans";

export interface Verification {
  loans: number;
  /** The first thousand differences. */
  problems: string[];
  problemCount: number;
}

const MAX_LISTED = 1000;
const HOUR_MS = 3_600_000;

/** Proves that events, stored balances and the journal agree. It reads one snapshot, so it can run beside the app. */
export function verifyBooks(): Promise<Verification> {
  return unsafeTransaction(
    async (tx) => {
      const result: Verification = { loans: 0, problems: [], problemCount: 0 };
      const report = (problem: string): void => {
        if (++result.problemCount <= MAX_LISTED) result.problems.push(problem);
      };
      result.loans = await verifyLoans(tx, report);
      for (const check of [verifyJournal, verifyCash, verifySuspense, verifyPassbooks])
        await check(tx, report);
      return result;
    },
    { snapshot: true, timeoutMs: HOUR_MS },
  );
}
