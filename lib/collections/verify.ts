import type { Tx } from "@/lib/db/client";

export async function verifySuspense(tx: Tx, report: (problem: string) => void): Promise<void> {
  void [tx, report];
}
