// Safeguards: what is paid out goes through `guardPayout`, so a large sum needs a second person.
import type * as z from "zod";
import type { Closing } from "@/generated/prisma/client";
import { overdraftWarnings } from "@/lib/ledger/balances";
import { firstResult } from "@/lib/ledger/ids";
import { payingAccount } from "@/lib/ledger/money-accounts";
import { guardPayout } from "@/lib/ledger/pay-out";
import { toDay, type Day } from "@/lib/lending/days";
import { toNaira } from "@/lib/lending/money";
import { METHOD_NAMES, type PaymentMethod } from "@/lib/lending/payment-methods";
import { declared } from "@/lib/platform/features/feature";
import { command, conflict, type Context } from "@/lib/platform/operations";
import { fullName } from "@/lib/platform/text/format";
import { carryOut, correction } from "@/lib/portfolio/corrections/define";
import { lockHistories, type LoanHistory } from "@/lib/portfolio/loans/history";
import { moveLoan } from "@/lib/portfolio/loans/steps";
import { lockMember } from "@/lib/portfolio/members/queries";
import { holderRecord, subjectOfMember } from "@/lib/portfolio/passbooks/record";
import { reportDebts } from "./left-owing";
import { postClosing } from "./post-closing";
import { reckon, unsettledLoans, type Reckoning } from "./reckoning";
import { closeMemberSchema, closingSchema, type ClosingKind } from "./schemas";
import { waysToLeave } from "./wording";

type Input = z.output<typeof closingSchema>;

function firstClosing(
  context: Context,
  { id: memberId, entryId, kind, method }: Input,
): Promise<Closing | null> {
  return firstResult(context, {
    id: entryId,
    find: () => context.tx.closing.findUnique({ where: { id: entryId } }),
    isSame: (first) => first.memberId === memberId && first.kind === kind && first.method === method,
  });
}

/** The living settle up before they go, unless the caller says that they will not. A death is never refused. */
function requireAsExpected(context: Context, name: string, input: Input, reckoning: Reckoning): void {
  const { format, company } = context;
  const { owedKobo, settledKobo, paidOutKobo } = reckoning;
  if (input.kind === "LEFT" && owedKobo > settledKobo && !input.leavesOwing)
    throw conflict(
      "STILL_OWING",
      `${name} owes ${format.money(owedKobo - settledKobo)} more than they hold. ${waysToLeave(company.savingsEnabled)}`,
    );
  if (typeof input.paidOut === "bigint" && input.paidOut !== paidOutKobo)
    throw conflict("AMOUNT_CHANGED", `There is now ${format.money(paidOutKobo)} to pay out. Look again.`);
}

async function endApplications(context: Context, histories: readonly LoanHistory[]): Promise<void> {
  const reason = "The member's account was closed.";
  for (const { loan } of histories) {
    if (loan.status === "APPROVED")
      await moveLoan(context, loan, { status: "CANCELED" }, { kind: "cancelled", reason });
    if (loan.status === "PENDING_APPROVAL")
      await moveLoan(context, loan, { status: "REJECTED" }, { kind: "rejected", reason });
  }
}

export const closing = correction({
  kind: "CLOSE_MEMBER",
  input: closingSchema,
  async plan(context, input) {
    const { entryId: id, kind, method, reference, reason } = input;
    const { money } = context.format;
    if (await firstClosing(context, input)) return null;
    const member = await lockMember(context, input.id);
    const name = fullName(member);
    if (member.closedOn) throw conflict("MEMBER_CLOSED", `${name}'s account is already closed.`);
    const loanIds = (await unsettledLoans(context, member.id)).map((loan) => loan.id);
    const histories = await lockHistories(context, loanIds);
    const reckoning = await reckon(context, member.id, histories);
    requireAsExpected(context, name, input, reckoning);
    const account = await payingAccount(context, input);

    const { settledKobo, paidOutKobo, debtKobo } = reckoning;
    const subject = subjectOfMember(member);
    const who = `${name}, who has ${kind === "DIED" ? "died" : "left"}`;
    const debt = debtKobo > 0n ? ` That leaves ${money(debtKobo)} owing.` : "";
    return {
      subject,
      description: `Close the account of ${who}: settle ${money(settledKobo)} of loans, and pay out ${money(paidOutKobo)} (${METHOD_NAMES[method]}).${debt}`,
      amountKobo: paidOutKobo,
      async apply(authority) {
        await endApplications(context, histories);
        await postClosing(context, member, reckoning, { id, kind, method, account, reference, reason });
        // What settles a loan counts too: whoever kept a member's repayments could make them good this way.
        const amountKobo = paidOutKobo + settledKobo;
        await guardPayout(context, { amountKobo, subject, permission: "member.close", reason });
        await reportDebts(context, member, kind);
        context.audit("member.closed", {
          record: holderRecord(member),
          after: { kind, settled: toNaira(settledKobo), paidOut: toNaira(paidOutKobo), method, ...authority },
          reason,
        });
      },
    };
  },
});

export interface ClosingView {
  id: string;
  memberId: string;
  kind: ClosingKind;
  closedOn: Day;
  /** What their savings, shares and credit paid of their loans. */
  settled: string;
  paidOut: string;
  method: PaymentMethod;
  reversed: boolean;
}

function toClosingView(row: Closing): ClosingView {
  return {
    id: row.id,
    memberId: row.memberId,
    kind: row.kind as ClosingKind,
    closedOn: toDay(row.on),
    settled: toNaira(row.settledKobo),
    paidOut: toNaira(row.paidOutKobo),
    method: row.method as PaymentMethod,
    reversed: row.status === "REVERSED",
  };
}

/** Whatever closing could not settle, such as a payment that waits in suspense. */
async function warningsAfter(
  context: Context,
  { memberId, account, paidOutKobo }: Closing,
): Promise<string[]> {
  const warnings: string[] = [];
  for (const hook of declared("owedToMember"))
    for (const owed of await hook(context, memberId)) warnings.push(`The member still has ${owed}.`);
  return paidOutKobo > 0n ? [...warnings, ...(await overdraftWarnings(context, account))] : warnings;
}

export const closeMember = command({
  route: "POST /members/:memberId/close",
  summary:
    "Close the account of a member who has left or died: settle their loans from what they hold, and pay out the rest",
  permission: "member.close",
  input: closeMemberSchema,
  creates: true,
  async run(context, { id, memberId, ...details }): Promise<ClosingView & { warnings: string[] }> {
    const plan = await closing.plan(context, { ...details, id: memberId, entryId: id });
    if (plan) await carryOut(context, plan, "closed the account of", details.reason);
    const row = await context.tx.closing.findUniqueOrThrow({ where: { id } });
    return { ...toClosingView(row), warnings: plan ? await warningsAfter(context, row) : [] };
  },
});
