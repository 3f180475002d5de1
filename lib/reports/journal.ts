import { numberIn } from "@/lib/db/search";
import { sql } from "@/lib/db/sql";
import type { Account } from "@/lib/ledger/accounts";
import { toDay, type Day } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { query } from "@/lib/operation/define";
import { mapPage, pageOf } from "@/lib/operation/page-of";
import { staffName } from "@/lib/staff/names";
import { listJournalSchema } from "./schemas";
import { openScope } from "./scope";

export interface JournalEntryView {
  id: string;
  on: Day;
  kind: string;
  debit: Account;
  credit: Account;
  /** Negative when it takes back an earlier entry. */
  amount: string;
  staffId: string;
  staffName: string;
  loanId: string | null;
  loanNumber: string | null;
  createdAt: string;
}

type Row = Omit<JournalEntryView, "id" | "on" | "amount" | "createdAt"> & {
  id: bigint;
  on: Date;
  amountKobo: Kobo;
  createdAt: Date;
};

function toView(row: Row): JournalEntryView {
  const { kind, debit, credit, staffId, staffName, loanId, loanNumber } = row;
  return {
    ...{ id: String(row.id), on: toDay(row.on), kind, debit, credit, amount: toNaira(row.amountKobo) },
    ...{ staffId, staffName, loanId, loanNumber, createdAt: row.createdAt.toISOString() },
  };
}

export const listJournal = query({
  route: "GET /journal",
  summary: "List the journal's entries. `q` is a loan's number",
  permission: "report.system",
  input: listJournalSchema,
  async run(context, input) {
    const { q, from, to, kind, account, debit, credit, loanId } = input;
    const scope = await openScope(context, { span: "day" }, input, { limit: input.limit, offset: 0 });
    const page = await pageOf<Row>(
      context,
      {
        select: sql`j.*, ${staffName(`j."staffId"`)} AS "staffName", (SELECT "loanNumber" FROM "Loan" WHERE id = j."loanId")`,
        from: sql`"JournalEntry" j`,
        where: [
          !scope.isWholeBook && sql`j."loanId" IN (SELECT l.id FROM "Loan" l WHERE ${scope.loans})`,
          q && sql`j."loanId" = (SELECT id FROM "Loan" WHERE "loanNumber" = ${numberIn(q, "LN")})`,
          loanId && sql`j."loanId" = ${loanId}::uuid`,
          from && sql`j."on" >= ${from}::date`,
          to && sql`j."on" <= ${to}::date`,
          kind && sql`j.kind = ${kind}`,
          account && sql`${account} IN (j.debit, j.credit)`,
          debit && sql`j.debit = ${debit}`,
          credit && sql`j.credit = ${credit}`,
        ],
        sorts: {
          on: [
            [`j."on"`, "date"],
            ["j.id", "bigint"],
          ],
        },
        defaultSort: "-on",
      },
      input,
    );
    return mapPage(page, toView);
  },
});
