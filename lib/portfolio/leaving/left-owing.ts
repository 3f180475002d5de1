// A debt can outlast its member's account. It stays on the loan until it is repaid, or an admin writes it off.
import type { Member } from "@/generated/prisma/client";
import { notify } from "@/lib/platform/notices/notify";
import type { Context } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { show } from "@/lib/platform/safeguards/trip";
import { fullName } from "@/lib/platform/text/format";
import { subjectOf } from "@/lib/portfolio/corrections/define";
import { owedToday } from "@/lib/portfolio/loans/view";
import { unsettledLoans } from "./reckoning";
import type { ClosingKind } from "./schemas";

export const closedOwing: Safeguard = {
  key: "closedOwing",
  title: "Accounts closed with a debt",
  watches: "A member is recorded as having left or died, and what they hold does not settle their loans.",
  why: "Nobody asks the dead or the departed whether they paid, so repayments that were kept can pass as their debt.",
};

/** Raises a sign for each loan that a closing left running, and tells the admins, who alone can write it off. */
export async function reportDebts(context: Context, member: Member, kind: ClosingKind): Promise<void> {
  const loans = await unsettledLoans(context, member.id);
  for (const loan of loans.filter(({ status }) => status !== "WRITTEN_OFF")) {
    const amountKobo = owedToday(loan, context.today);
    const title = `${fullName(member)} has ${kind === "DIED" ? "died" : "left"}, and ${context.format.money(amountKobo)} is still owed on ${loan.loanNumber}`;
    const what = `${title}. An admin can write it off.`;
    show(context, closedOwing, { what, subject: subjectOf(loan), amountKobo });
    await notify(context, { to: "admins", title, href: `/members/${member.id}` });
  }
}
