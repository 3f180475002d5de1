import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listBankEntries } from "./entries";
import { listBankLines } from "./lines";
import { unmatchReversed } from "./links";
import { bankReconciled } from "./overview";
import { listBankDifferences } from "./reconciliation";
import {
  confirmedThoughMissing,
  largeCharge,
  looseMatch,
  manyCharges,
  ownStatement,
  statementRemoved,
  statementsDisagree,
} from "./safeguards";
import { listBankStatements } from "./statements";
import { LINE_STATUS_NAMES, SIDE_NAMES } from "./terms";
import { verifyBank } from "./verify";

export { recordBankCharges } from "./charges";
export { confirmMoney, listBankEntries } from "./entries";
export { getBankLine, listBankLines } from "./lines";
export { cancelBankLine, matchBankLine, matchBankLinesByReference, unmatchBankLine } from "./match";
export { getBankOverview } from "./overview";
export { postBankLine } from "./post-line";
export { getBankReconciliation, listBankDifferences } from "./reconciliation";
export {
  getBankStatementFile,
  importBankStatement,
  listBankStatements,
  removeBankStatement,
} from "./statements";

export default {
  navigation: { section: "Books", label: "Bank", href: "/books/bank", order: 20 },
  checks: verifyBank,
  onReversal: unmatchReversed,
  closingChecklist: bankReconciled,
  safeguards: [
    ownStatement,
    statementsDisagree,
    statementRemoved,
    confirmedThoughMissing,
    looseMatch,
    largeCharge,
    manyCharges,
  ],
  audit: {
    actions: {
      "bankLine.unmatched": "Undid a bank line's match",
      "bankLine.cancelled": "Cancelled two bank lines against each other",
      "bankLine.expensed": "Recorded bank lines as expenses",
      "bankLine.matchedByReference": "Matched bank lines by reference",
      "money.confirmed": "Confirmed money paid into the bank",
    },
    fields: { sha256: "SHA-256 of the file", firstOn: "From", lastOn: "To" },
  },
  exports: [
    exportOf(listBankLines, {
      title: "Bank lines",
      columns: [
        ["Date", "on", "day"],
        ["Narration", "narration"],
        ["Reference", "reference"],
        ["Amount", "amount", "money"],
        ["Balance", "balance", "money"],
        ["Status", ({ status }) => LINE_STATUS_NAMES[status]],
        ["Matched by", "matchedByName"],
      ],
    }),
    exportOf(listBankEntries, {
      title: "Bank entries",
      columns: [
        ["Date", "on", "day"],
        ["Entry", "kindName"],
        ["For", "party"],
        ["Reference", "reference"],
        ["Amount", "amount", "money"],
        ["Entered by", "enteredByName"],
        ["Confirmed", "isConfirmed"],
        ["Missing from the statement", "isMissing"],
      ],
    }),
    exportOf(listBankDifferences, {
      title: "Bank reconciliation",
      columns: [
        ["Date", "on", "day"],
        ["Where", ({ side }) => SIDE_NAMES[side]],
        ["Item", "description"],
        ["Reference", "reference"],
        ["Age in days", "ageDays", "count"],
        ["Entered by", "enteredByName"],
        ["Difference", "amount", "money"],
      ],
    }),
    exportOf(listBankStatements, {
      title: "Bank statements",
      columns: [
        ["From", "firstOn", "day"],
        ["To", "lastOn", "day"],
        ["File", "fileName"],
        ["Lines", "lineCount", "count"],
        ["Closing balance", "closingBalance", "money"],
        ["Imported by", "importedByName"],
        ["Imported", "createdAt", "moment"],
        ["SHA-256", "sha256"],
        ["Removed by", "removedByName"],
      ],
    }),
  ],
} satisfies Feature;
