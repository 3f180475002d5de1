import type { Account } from "@/lib/ledger/accounts";
import { accountName } from "@/lib/ledger/balances";
import type { Day } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { namesLoan, raw, sql, staffName, unsafeUnscoped, type Sql } from "@/lib/platform/db";
import { mapPage, pageOf, query, sortKey } from "@/lib/platform/operations";
import { listJournalSchema } from "./common/schemas";
import { openScope } from "./common/scope";
import { sourceFacts, type SourceFacts } from "./common/sources";
import { loanEntries, ownLoans } from "./measures/flows";

export interface JournalEntryView extends SourceFacts {
  id: string;
  on: Day;
  /** Later than `on` when that month was already closed. */
  postedOn: Day;
  kind: string;
  debit: Account;
  credit: Account;
  debitName: string;
  creditName: string;
  debitCode: string;
  creditCode: string;
  unitName: string | null;
  sourceKind: string;
  sourceId: string;
  /** Negative when it takes back an earlier entry. */
  amount: string;
  staffId: string;
  staffName: string;
  loanId: string | null;
  loanNumber: string | null;
  createdAt: string;
}

interface EntryRow {
  entry: Omit<JournalEntryView, "amount" | "createdAt" | keyof SourceFacts>;
  source: SourceFacts;
  amountKobo: Kobo;
  createdAt: Date;
}

function codeOf(column: string): Sql {
  return sql`(SELECT code FROM "LedgerAccount" WHERE id = ${raw(column)})`;
}

/** Either side of the entry `j` is an account that passes a condition. */
function touches(accounts: Sql): Sql {
  return sql`ARRAY[j.debit, j.credit] && ARRAY(SELECT id FROM "LedgerAccount" WHERE ${accounts})`;
}

/** The entries behind the two lines of the balance sheet that add up profit. */
function behindProfit(profit: "thisYear" | "earlier", to: Day): Sql {
  const isEarning = touches(sql`type IN ('INCOME', 'EXPENSE')`);
  const yearStart = sql`date_trunc('year', ${to}::timestamp)::date`;
  if (profit === "thisYear") return sql`${isEarning} AND j."postedOn" >= ${yearStart}`;
  return sql`(${isEarning} AND j."postedOn" < ${yearStart}) OR 'RETAINED_EARNINGS' IN (j.debit, j.credit)`;
}

export const listJournal = query({
  route: "GET /journal",
  summary: "List the journal's entries, by posting date. `q` is a loan's number",
  permission: "report.system",
  input: listJournalSchema,
  async run(context, input) {
    const { q, from, to, kind, account, debit, credit, loanId, staffId, unitId, cash, late, profit } = input;
    const scope = await openScope(context, { span: "day" }, input, { limit: input.limit });
    // As in the reports, a period goes by who held each loan then, and a balance by who held it on the last day.
    const narrowed = loanEntries(from ? undefined : sql`${scope.to}::date`);
    const listing = {
      select: sql`j."amountKobo", j."createdAt", ${sourceFacts("j")} AS source, (SELECT to_json(entry) FROM (
        SELECT j.id::text, j."on", j."postedOn", j.kind, j.debit, j.credit, j."sourceKind", j."sourceId", j."staffId", j."loanId",
          ${accountName("j.debit")} AS "debitName", ${accountName("j.credit")} AS "creditName",
          ${codeOf("j.debit")} AS "debitCode", ${codeOf("j.credit")} AS "creditCode",
          (SELECT name FROM "BusinessUnit" WHERE id = j."unitId") AS "unitName",
          ${staffName(`j."staffId"`)} AS "staffName", (SELECT "loanNumber" FROM "Loan" WHERE id = j."loanId")) entry) AS entry`,
      from: scope.isWholeCompany ? sql`"JournalEntry" j` : narrowed,
      where: [
        !scope.isWholeCompany && ownLoans(scope),
        q && sql`j."loanId" = ANY (ARRAY(SELECT id FROM "Loan" WHERE ${namesLoan(`"loanNumber"`, q)}))`,
        loanId && sql`j."loanId" = ${loanId}::uuid`,
        from && sql`j."postedOn" >= ${from}::date`,
        to && sql`j."postedOn" <= ${to}::date`,
        kind && sql`j.kind = ${kind}`,
        account && sql`${account} IN (j.debit, j.credit)`,
        debit && sql`j.debit = ${debit}`,
        credit && sql`j.credit = ${credit}`,
        staffId && sql`j."staffId" = ${staffId}::uuid`,
        unitId && sql`j."unitId" = ${unitId}::uuid`,
        cash && touches(sql`kind IS NOT NULL OR id = 'STAFF_CASH'`),
        late && sql`j."postedOn" <> j."on"`,
        profit && behindProfit(profit, scope.to),
      ],
      sorts: { on: sortKey(`j."postedOn"`, "date", "j.id", "bigint") },
      defaultSort: "-on" as const,
    };
    // Whoever may read the journal sees the whole company. `q` is left out because this is already unscoped.
    const page = await unsafeUnscoped(context.tx, () =>
      pageOf<EntryRow>(context, listing, { ...input, q: null }),
    );
    return mapPage(page, ({ entry, source, amountKobo, createdAt }) => ({
      ...entry,
      ...source,
      amount: toNaira(amountKobo),
      createdAt: createdAt.toISOString(),
    }));
  },
});
