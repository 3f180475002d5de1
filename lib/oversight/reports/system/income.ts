import type { Account } from "@/lib/ledger/accounts";
import { startOfMonth } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import { compared, inPeriodBefore, type Earlier } from "@/lib/oversight/reports/common/before";
import { journalEntries, type Where } from "@/lib/oversight/reports/common/links";
import { longTable } from "@/lib/oversight/reports/common/long-tables";
import { stepsOf } from "@/lib/oversight/reports/common/period";
import { inPeriod, type Scope } from "@/lib/oversight/reports/common/scope";
import type { Findings } from "@/lib/oversight/reports/common/shape";
import { field, table, type Field } from "@/lib/oversight/reports/common/tables";
import { loanEntries, ownLoans } from "@/lib/oversight/reports/measures/flows";
import { netOf, readMovements, type Movement } from "@/lib/oversight/reports/measures/movements";
import { BORROWER, LOAN_NUMBER, type LoanLine } from "@/lib/oversight/reports/team/loan-by-loan";
import { sql, staffName } from "@/lib/platform/db";

interface Month {
  id: string;
  where: Where;
  movements: Movement[];
}

async function readMonths(scope: Scope): Promise<{ months: Month[]; total: Month; before: Earlier<Month> }> {
  const movements = await readMovements(scope, scope.from);
  const months = stepsOf(scope, "month").map((step) => ({
    id: step.from,
    where: { ...scope.where, ...step },
    movements: movements.filter(({ month }) => month === startOfMonth(step.from)),
  }));
  const total = { id: "total", where: scope.where, movements };
  const before = await inPeriodBefore(scope, async (earlier) => ({
    ...total,
    movements: await readMovements(earlier, earlier.from),
  }));
  return { months, total, before };
}

/** Credits less debits over some accounts, so that income is positive. */
function earned(key: string, header: string, accounts: Account[], sign = 1n): Field<Month> {
  return {
    key,
    header,
    kind: "money",
    value: ({ movements }) => -sign * accounts.reduce((sum, account) => sum + netOf(movements, account), 0n),
    href: ({ where }) => (accounts.length === 1 ? journalEntries(where, { account: accounts[0] }) : null),
  };
}

const INCOME_ACCOUNTS: Account[] = ["FEE_INCOME", "INTEREST_INCOME", "PENALTY_INCOME", "RECOVERIES"];

const MONTH = { ...field<Month>("id", "Month", "month"), key: "name" };
const FEES = earned("fees", "Fees", ["FEE_INCOME"]);
const INTEREST = earned("interest", "Interest", ["INTEREST_INCOME"]);
const PENALTIES = earned("penalties", "Penalties", ["PENALTY_INCOME"]);
const RECOVERED = earned("recovered", "Recovered", ["RECOVERIES"]);
const INCOME = earned("income", "Income", INCOME_ACCOUNTS);
const WRITTEN_OFF = earned("writtenOff", "Written off", ["WRITE_OFFS"], -1n);
const NET_INCOME = earned("netIncome", "After write-offs", [...INCOME_ACCOUNTS, "WRITE_OFFS"]);
const NET_LOSS = earned("netLoss", "Net loss", ["WRITE_OFFS", "RECOVERIES"], -1n);

export async function income(scope: Scope): Promise<Findings> {
  const { months, total, before } = await readMonths(scope);
  const fields = [MONTH, FEES, INTEREST, PENALTIES, RECOVERED, INCOME, WRITTEN_OFF, NET_INCOME];
  const note = "Income counts when it is received, and not when it falls due.";
  return {
    figures: [INCOME, FEES, INTEREST, PENALTIES].map((source) => compared(source, total, before)),
    charts: [{ title: "Income by month", kind: "columns", table: "months", series: ["income"] }],
    tables: [table({ key: "months", title: "By month", note, fields }, months, total)],
  };
}

interface WrittenOff extends LoanLine {
  officerName: string;
  closedOn: Date;
  writtenOff: Kobo;
  recovered: Kobo;
  /** Today, so a closed month leaves it out. */
  owed: Kobo;
}

export async function writeOffs(scope: Scope): Promise<Findings> {
  const { months, total, before } = await readMonths(scope);
  const loans = await longTable<WrittenOff>(
    scope,
    {
      key: "loans",
      title: "Loans written off",
      note: "Written off is the principal. What is still owed includes interest and penalty.",
      about: "loan",
      fields: [
        BORROWER,
        LOAN_NUMBER,
        field("officerName", "Officer"),
        field("closedOn", "Written off on", "day"),
        field("writtenOff", "Written off", "money"),
        field("recovered", "Recovered so far", "money"),
        !scope.isClosed && field("owed", "Still owed", "money"),
      ],
    },
    {
      rows: sql`SELECT l.id, l."loanNumber", l."borrowerName", held."officerId", min(j."on") AS "closedOn",
          sum(j."amountKobo")::bigint AS "writtenOff", l."outstandingKobo" AS owed
        FROM ${loanEntries()} WHERE j.debit = 'WRITE_OFFS' AND ${inPeriod(scope, `j."postedOn"`)} AND ${ownLoans(scope)}
        GROUP BY l.id, held."officerId" HAVING sum(j."amountKobo") <> 0`,
      extra: sql`${staffName(`r."officerId"`)} AS "officerName", (SELECT coalesce(sum("amountKobo"), 0)::bigint
        FROM "JournalEntry" WHERE "loanId" = r.id AND credit = 'RECOVERIES' AND "postedOn" <= ${scope.to}::date) AS recovered`,
      orderBy: sql`"closedOn" DESC, "loanNumber"`,
    },
  );
  const fields = [WRITTEN_OFF, RECOVERED, NET_LOSS];
  return {
    figures: [
      ...fields.map((source) => compared(source, total, before)),
      { key: "loans", label: "Loans written off", kind: "count", value: loans.rowCount, href: "#loans" },
    ],
    charts: [
      {
        title: "Written off and recovered",
        kind: "columns",
        table: "months",
        series: ["writtenOff", "recovered"],
      },
    ],
    tables: [table({ key: "months", title: "By month", fields: [MONTH, ...fields] }, months, total), loans],
  };
}
