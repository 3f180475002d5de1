import type { Account } from "@/lib/ledger/accounts";
import { journalByMonth } from "@/lib/ledger/journal-sums";
import type { Day } from "@/lib/lending/days";
import { sumKobo, type Kobo } from "@/lib/lending/money";
import { unsafeRead, type Scope } from "@/lib/oversight/reports/common/scope";
import { allOf, sql, type Sql } from "@/lib/platform/db";
import { loanEntries, ownLoans } from "./flows";

/** The journal summed by month, kind and accounts. */
export interface Movement {
  /** Its first day. */
  month: Day;
  kind: string;
  debit: Account;
  credit: Account;
  amountKobo: Kobo;
}

/**
 * By posting date up to the scope's last day, from `from` or from the start. A narrowed report has only its loans' entries:
 * of a period, those made while it held the loan, and from the start, all those of the loans that it held on the last day.
 */
export function readMovements(scope: Scope, from: Day | null): Promise<Movement[]> {
  const { isWholeCompany, to } = scope;
  const journal = isWholeCompany
    ? sql`${journalByMonth(from, to)} j`
    : loanEntries(from ? undefined : sql`${to}::date`);
  const where = allOf([
    sql`j."postedOn" <= ${to}::date`,
    from && sql`j."postedOn" >= ${from}::date`,
    !isWholeCompany && ownLoans(scope),
  ]);
  return sumMovements(scope, sql`${journal} WHERE ${where}`);
}

/** `entries` are the FROM and WHERE clauses of a table `j`, and must hold the scope. */
export function sumMovements(scope: Scope, entries: Sql): Promise<Movement[]> {
  return unsafeRead(
    scope,
    sql`SELECT to_char("postedOn", 'YYYY-MM-01') AS month, kind, debit, credit, sum(kobo)::bigint AS "amountKobo" FROM (
      SELECT j."postedOn", j.kind, j.debit, j.credit, sum(j."amountKobo") AS kobo FROM ${entries} GROUP BY 1, 2, 3, 4
    ) days GROUP BY 1, 2, 3, 4 HAVING sum(kobo) <> 0`,
  );
}

/** Debits less credits. */
export function netOf(movements: readonly Movement[], account: Account): Kobo {
  return sumKobo(movements, ({ debit, credit, amountKobo }) => {
    if (debit === account) return amountKobo;
    return credit === account ? -amountKobo : 0n;
  });
}
