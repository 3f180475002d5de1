// A sequence does not roll back, and a missing receipt number looks like a receipt that someone removed. So the numbers
// that a warned or refused entry drew are kept as spares, which `app.next_number` gives out first.
import { unsafeDatabase, type Tx } from "@/lib/platform/db/client";

/** The new numbers that this transaction has drawn. None can be read once a statement of it has failed. */
export async function drawnReceipts(tx: Tx): Promise<string[]> {
  const [setting] = await tx.$queryRaw<{ drawn: string | null }[]>`
    SELECT current_setting('app.receipts', true) AS drawn`.catch(() => []);
  return setting?.drawn?.match(/\d+/g) ?? [];
}

/** Call it after the rollback. Its conditions are for a restore that came in between. */
export async function keepAsSpares(numbers: readonly string[]): Promise<void> {
  if (numbers.length === 0) return;
  await unsafeDatabase().$executeRaw`
    INSERT INTO "SpareReceipt" SELECT digits::bigint
    FROM unnest(${numbers}::text[]) digits, concat('RC', lpad(digits, greatest(8, length(digits)), '0')) receipt
    WHERE digits::bigint <= pg_sequence_last_value('receipt_number')
      AND NOT EXISTS (SELECT FROM "LoanEvent" WHERE "receiptNumber" = receipt)
      AND NOT EXISTS (SELECT FROM "PassbookEntry" WHERE "receiptNumber" = receipt)
    ON CONFLICT DO NOTHING`;
}
