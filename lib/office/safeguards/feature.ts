import { heldRedirected } from "@/lib/field/sheets/safeguards";
import { paidOutAlone, splitPayouts } from "@/lib/ledger/pay-out";
import { importedMoney } from "@/lib/office/imports/common/imported-money";
import { newAdmin } from "@/lib/people/safeguards/admins";
import type { Feature } from "@/lib/platform/features/feature";
import { evidenceRemoved, loosened } from "@/lib/platform/safeguards/loosened";
import { ownWork } from "@/lib/platform/safeguards/own-work";
import * as debts from "@/lib/portfolio/corrections/safeguards";
import { distantFirstDue, ownTerms, paidBeforeApproval } from "@/lib/portfolio/loans/safeguards";
import { guardConfirmed, unconfirmedPayout } from "@/lib/portfolio/loans/unconfirmed";
import { noReference, repeatedReference } from "@/lib/portfolio/repayments/references";
import { redemption } from "@/lib/portfolio/shares/record-shares";
import { noStatement } from "@/lib/treasury/bank/safeguards";
import * as cash from "@/lib/treasury/cash/safeguards";
import { fundsWithdrawal } from "@/lib/treasury/cash/transfers";

export { getSafeguards, updateSafeguards } from "./settings";

export default {
  navigation: {
    section: "Settings",
    group: "Security",
    label: "Safeguards",
    href: "/settings/safeguards",
    order: 300,
  },
  safeguards: [
    ...[loosened, evidenceRemoved, importedMoney, ownWork, newAdmin],
    ...[paidOutAlone, splitPayouts, unconfirmedPayout, noReference, repeatedReference],
    ...[ownTerms, distantFirstDue, paidBeforeApproval],
    ...[debts.lateRescheduled, debts.longReschedule, debts.quickWriteOff, debts.largeWaiver],
    ...[cash.bankingWithoutSlip, cash.oldCashEntry, cash.countReversed],
    ...[cash.notOnStatement, noStatement, heldRedirected, cash.shortage, cash.cashKeptBack],
  ],
  // Nobody has to ask for these until a safeguard says so.
  corrections: [redemption, fundsWithdrawal],
  onPayout: guardConfirmed,
} satisfies Feature;
