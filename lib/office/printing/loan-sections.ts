import type { Loan } from "@/generated/prisma/client";
import { toDay } from "@/lib/lending/days";
import { sumKobo } from "@/lib/lending/money";
import { STATUS_NAMES, type LoanStatus } from "@/lib/lending/statuses";
import type { Context } from "@/lib/platform/operations";
import type { PdfSection } from "@/lib/platform/pdf/tables";
import { countOf } from "@/lib/platform/text/format";
import { loanScope } from "@/lib/policy/scope";
import { isCollectedElsewhere } from "@/lib/portfolio/documents/member-overview";
import { loadHistories, type LoanHistory } from "@/lib/portfolio/loans/history";
import { owedToday } from "@/lib/portfolio/loans/view";
import { arrearsOf, type Arrears } from "./arrears";
import { balanceText, statementOf, statementTable } from "./loan-statement";

/** Older loans that are settled appear in the summary alone; each still has a statement of its own. */
const LOANS_IN_FULL = 10;

const statusOf = (loan: Loan): string => STATUS_NAMES[loan.status as LoanStatus];

export async function loanSection(
  context: Context,
  history: LoanHistory,
  arrears?: Arrears,
): Promise<PdfSection> {
  const { loan } = history;
  const { format } = context;
  const nextDueOn = toDay(loan.closedOn ? null : loan.oldestDueOn);
  const lastDueOn = toDay(loan.lastDueOn);
  return {
    heading: `Loan ${loan.loanNumber}`,
    facts: [
      ["Amount", format.money(loan.principalKobo)],
      ["Status", statusOf(loan)],
      ["Of it, settled the loan before", loan.settledKobo > 0n && format.money(loan.settledKobo)],
      ["Last instalment", lastDueOn && format.day(lastDueOn)],
      [arrears ? "Overdue since" : "Next due", nextDueOn && format.day(nextDueOn)],
      ["In arrears", arrears ? format.money(arrears.amountKobo) : nextDueOn && "Nothing"],
      [
        "Overdue",
        !!arrears && `${countOf(arrears.instalments, "instalment")}, ${countOf(arrears.days, "day")}`,
      ],
    ],
    ...statementTable(await statementOf(context, history), format),
    note:
      loan.feeKobo > 0n && loan.disbursedOn
        ? `The processing fee of ${format.money(loan.feeKobo)} was taken when the loan was paid out, and is not in this balance.`
        : null,
  };
}

/** The loans' part of a member's statement: a summary, then each loan's own lines. */
export async function memberLoanSections(context: Context, memberId: string): Promise<PdfSection[]> {
  const { tx, actor, format, today } = context;
  const loans = await tx.loan.findMany({
    where: { memberId, disbursedOn: { not: null }, ...loanScope(actor) },
    orderBy: [{ disbursedOn: "desc" }, { loanNumber: "desc" }],
  });
  const arrears = await arrearsOf(
    context,
    loans.map(({ id }) => id),
  );
  const overdueOn = (loan: Loan): bigint => arrears.get(loan.id)?.amountKobo ?? 0n;
  const balanceOf = (loan: Loan): bigint => owedToday(loan, today) - loan.creditKobo;
  const inFull = loans.filter((loan, index) => index < LOANS_IN_FULL || balanceOf(loan) !== 0n);
  const notes = [
    (await isCollectedElsewhere(context, memberId)) &&
      "Someone else collects a loan of this member's. It is not on this statement.",
    inFull.length < loans.length &&
      `The lines of ${countOf(loans.length - inFull.length, "older, settled loan")} are left out.`,
  ];
  const sections: PdfSection[] = [
    {
      heading: "Loans",
      columns: [
        { header: "Loan" },
        { header: "Paid out" },
        { header: "Status" },
        ...["Amount", "Repaid", "Balance", "In arrears"].map((header) => ({ header, numeric: true })),
      ],
      rows: loans.map((loan) => [
        loan.loanNumber,
        loan.disbursedOn ? format.day(toDay(loan.disbursedOn)) : "",
        statusOf(loan),
        format.money(loan.principalKobo),
        format.money(loan.paidKobo),
        balanceText(balanceOf(loan), format),
        format.money(overdueOn(loan)),
      ]),
      total: [
        "In all",
        "",
        "",
        "",
        "",
        balanceText(sumKobo(loans, balanceOf), format),
        format.money(sumKobo(loans, overdueOn)),
      ],
      note: notes.filter(Boolean).join(" "),
    },
  ];
  for (const history of await loadHistories(tx, inFull))
    sections.push(await loanSection(context, history, arrears.get(history.loan.id)));
  return sections;
}
