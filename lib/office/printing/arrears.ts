import type { Kobo } from "@/lib/lending/money";
import { sql } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import { arrearsSql, overdueMoreThan } from "@/lib/portfolio/loans/fragments";

export interface Arrears {
  /** What fell due before today and is unpaid, penalty included. */
  amountKobo: Kobo;
  instalments: number;
  days: number;
}

/** By the loan's id, for those of the loans that are overdue. The figures are the loan list's. */
export async function arrearsOf({ tx, today }: Context, loanIds: string[]): Promise<Map<string, Arrears>> {
  const rows = await tx.$queryRaw<(Arrears & { id: string })[]>(sql`
    SELECT l.id, ${arrearsSql(today)} AS "amountKobo", ${today}::date - l."oldestDueOn" AS days,
      (SELECT count(*)::int FROM "Instalment" i
        WHERE i."loanId" = l.id AND i."dueOn" < ${today}::date AND i."outstandingKobo" > 0) AS instalments
    FROM "Loan" l WHERE l.id = ANY (${loanIds}::uuid[]) AND ${overdueMoreThan(0, today)}`);
  return new Map(rows.map(({ id, ...arrears }) => [id, arrears]));
}
