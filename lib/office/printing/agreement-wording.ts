// What the clauses' placeholders stand for. Each sentence says only what Potters will in fact do with the loan.
import { addDays, laterDay } from "@/lib/lending/days";
import type { Context } from "@/lib/platform/operations";
import { countOf, type Formatter } from "@/lib/platform/text/format";
import { dropsInterest } from "@/lib/portfolio/loans/payoff";
import type { LoanView } from "@/lib/portfolio/loans/view";
import type { Agreement } from "./agreement";
import { fillClauses, type ClauseValues } from "./clauses";

type Penalty = Pick<LoanView, "penaltyPerDay" | "penaltyGraceDays" | "penaltyCap">;

const NOTHING = "0.00";
const AND = new Intl.ListFormat("en-GB");
const CLOSED_DAYS_RULE =
  "An instalment that falls on a day when the lender is closed moves to a later working day.";
const GUARANTOR_RULE = "Each guarantor who signs agrees to pay what the borrower leaves unpaid.";
const MAY_PAY_EARLY = "The borrower may pay early";

function graceOf({ penaltyGraceDays }: Penalty): string {
  return penaltyGraceDays > 0 ? ` and ${countOf(penaltyGraceDays, "day")} of grace` : "";
}

function penaltyRule(loan: Penalty, { money }: Formatter): string {
  if (loan.penaltyPerDay === NOTHING || loan.penaltyCap === NOTHING)
    return "There is no penalty for paying late.";
  return `If principal or interest is still unpaid after the last due date${graceOf(loan)}, a penalty of ${money(loan.penaltyPerDay)} is added for each day, up to ${money(loan.penaltyCap)} in all.`;
}

function earlyPaymentRule({ loan }: Agreement): string {
  if (loan.totalInterest === NOTHING) return `${MAY_PAY_EARLY}.`;
  return dropsInterest(loan)
    ? `${MAY_PAY_EARLY}; paying off the whole loan drops the interest for the days still to come.`
    : `${MAY_PAY_EARLY}; that does not reduce the interest.`;
}

export function clausesOf(agreement: Agreement, lender: string, format: Formatter): string[] {
  const { loan, schedule, guarantors, lastDueOn } = agreement;
  const { money, day } = format;
  const values: ClauseValues = {
    lender,
    borrower: loan.borrowerName,
    loanNumber: loan.loanNumber,
    amount: money(loan.principal),
    totalToRepay: money(loan.totalRepayable),
    instalments: countOf(schedule.length, "instalment"),
    lastDueDate: day(lastDueOn),
    earlyPaymentRule: earlyPaymentRule(agreement),
    penaltyRule: penaltyRule(loan, format),
  };
  if (loan.processingFee !== NOTHING) values.processingFee = money(loan.processingFee);
  if (loan.settlesLoanId) values.topUpPart = loan.disbursedOn ? money(loan.settled) : "Part";
  if (loan.requiredSavings) values.requiredSavings = money(loan.requiredSavings);
  if (loan.skipNonWorkingDays) values.closedDaysRule = CLOSED_DAYS_RULE;
  if (guarantors.length > 0) {
    values.guarantors = AND.format(guarantors.map(({ name }) => name));
    values.guarantorRule = GUARANTOR_RULE;
  }
  return fillClauses(agreement.clauses, values);
}

/** When the penalty starts and stops. It is printed whatever the clauses say. Null when the loan can carry none. */
export function penaltyOf(agreement: Agreement, format: Formatter): { rate: string; note: string } | null {
  const { loan, lastDueOn, penaltyTerms } = agreement;
  if (penaltyTerms.perDayKobo === 0n || penaltyTerms.capKobo === 0n) return null;
  const { money, day } = format;
  const lastFreeDay = laterDay(
    addDays(lastDueOn, penaltyTerms.graceDays),
    penaltyTerms.freeUntil ?? lastDueOn,
  );
  const startsOn = day(addDays(lastFreeDay, 1));
  const stops = penaltyTerms.isFirstRule
    ? "no principal or interest is unpaid"
    : "the borrower has paid as much as all principal and interest";
  return {
    rate: `${money(loan.penaltyPerDay)} a day from ${startsOn}`,
    note: `The penalty starts on ${startsOn}, after the last due date (${day(lastDueOn)})${graceOf(loan)}. An instalment paid late before then carries none. It stops at ${money(loan.penaltyCap)} in all, or once ${stops}.`,
  };
}

/** A made-up loan to which every placeholder applies. */
export function exampleValues({ company, format, today }: Context): Required<ClauseValues> {
  const { money, day } = format;
  return {
    lender: company.name,
    borrower: "[the borrower's name]",
    loanNumber: "LN00000042",
    amount: money("60000.00"),
    totalToRepay: money("60000.00"),
    instalments: "12 instalments",
    lastDueDate: day(addDays(today, 84)),
    earlyPaymentRule: `${MAY_PAY_EARLY}.`,
    penaltyRule: penaltyRule({ penaltyPerDay: "100.00", penaltyGraceDays: 3, penaltyCap: "6000.00" }, format),
    processingFee: money("1500.00"),
    topUpPart: money("10000.00"),
    requiredSavings: money("6000.00"),
    closedDaysRule: CLOSED_DAYS_RULE,
    guarantors: "[the guarantors' names]",
    guarantorRule: GUARANTOR_RULE,
  };
}
