import type { Tx } from "@/lib/db/client";

export async function verifyCash(tx: Tx, report: (problem: string) => void): Promise<void> {
  void [tx, report];
}
