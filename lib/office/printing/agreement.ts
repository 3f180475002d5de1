import type { Day } from "@/lib/lending/days";
import { unreversedEvents } from "@/lib/lending/events";
import { toKobo } from "@/lib/lending/money";
import type { PenaltyTerms } from "@/lib/lending/penalty";
import type { ScheduledInstalment } from "@/lib/lending/schedule";
import { LOAN_STATUSES } from "@/lib/lending/statuses";
import { byId } from "@/lib/platform/input/fields";
import { conflict, task, type Context } from "@/lib/platform/operations";
import { guarantorsOf, type GuarantorView } from "@/lib/portfolio/documents/guarantors";
import { readLoan, type LoanDetail } from "@/lib/portfolio/loans/get-loan";
import { penaltyTermsOf, readHistory } from "@/lib/portfolio/loans/history";
import { requireStatus } from "@/lib/portfolio/loans/steps";
import { loanRecord } from "@/lib/portfolio/loans/view";
import { readMember } from "@/lib/portfolio/members/queries";
import { STANDARD_CLAUSES } from "./clauses";
import { pdfDownload } from "./pdf-download";

export interface Agreement {
  loan: LoanDetail;
  /** As agreed, whatever penalty or reschedule came later. */
  schedule: readonly ScheduledInstalment[];
  lastDueOn: Day;
  penaltyTerms: PenaltyTerms;
  /** The wording that the loan was made with, placeholders unfilled. */
  clauses: string;
  guarantors: GuarantorView[];
  /** Empty for a reader who holds the loan but not the member. */
  address: string;
}

const AGREEABLE = LOAN_STATUSES.filter((status) => status !== "REJECTED" && status !== "CANCELED");

export async function readAgreement(context: Context, id: string): Promise<Agreement> {
  const { loan: row, events } = await readHistory(context, id);
  requireStatus(row, AGREEABLE, "given an agreement");
  const loan = await readLoan(context, id);
  const [first] = unreversedEvents(events);
  const schedule =
    first?.kind === "DISBURSEMENT"
      ? first.schedule
      : loan.schedule.map(({ dueOn, principal, interest }) => ({
          dueOn,
          principalKobo: toKobo(principal),
          interestKobo: toKobo(interest),
        }));
  const last = schedule.at(-1);
  if (!last)
    throw conflict(
      "NO_SCHEDULE",
      `The terms of ${loan.loanNumber} give no schedule from today. Edit the loan first.`,
    );
  const member = loan.memberInScope ? await readMember(context, loan.memberId) : null;
  const address = [member?.address, member?.city, member?.state].filter(Boolean).join(", ");
  context.audit("agreement.downloaded", { record: loanRecord(loan) });
  const version = row.clausesVersion;
  const edited =
    version === null ? null : await context.tx.agreementClauses.findUniqueOrThrow({ where: { version } });
  return {
    loan,
    schedule,
    lastDueOn: last.dueOn,
    penaltyTerms: penaltyTermsOf(row),
    clauses: edited?.body ?? STANDARD_CLAUSES,
    address,
    guarantors: await guarantorsOf(context, id),
  };
}

export const downloadAgreement = task({
  route: "GET /loans/:id/agreement.pdf",
  summary: "Download a loan's agreement, to sign",
  permission: "loan.view",
  input: byId,
  async run({ transact, company }, { id }) {
    const agreement = await transact((context) => readAgreement(context, id), { snapshot: true });
    const { renderAgreement } = await import("./agreement-pdf");
    return pdfDownload(await renderAgreement(company, agreement), `Agreement ${agreement.loan.loanNumber}`);
  },
});
