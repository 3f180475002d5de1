import type { Report } from "@/lib/ledger/verify";
import { sql, type Tx } from "@/lib/platform/db";
import { exportOf, type ListColumn } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { verifyRecords } from "@/lib/treasury/accounts/verify";
import { listClaims, listExpenses } from "./queries";
import { receiptUsedTwice } from "./receipts";
import { expense } from "./record-expense";
import type { ExpenseView } from "./view";

export { approveClaim, declineClaim, makeClaim, withdrawClaim } from "./claims";
export { payClaim, settleClaim } from "./pay-claim";
export { getExpense, getExpenseTotals, listClaims, listExpenses } from "./queries";
export { addExpenseReceipt, getExpenseReceipt } from "./receipts";
export { recordExpense, reverseExpense } from "./record-expense";

function verifyExpenses(tx: Tx, report: Report): Promise<void> {
  return verifyRecords(tx, report, {
    name: "Expense",
    sourceKind: "EXPENSE",
    lines: sql`SELECT id, "paidOn", "unitId", account, CASE account WHEN 'STAFF_CASH' THEN "claimantId" END, sign * "amountKobo"
      FROM "Expense", LATERAL (VALUES ("accountId", 1), ("paidFromId", -1)) side (account, sign) WHERE status = 'PAID'`,
  });
}

const COLUMNS: ListColumn<ExpenseView>[] = [
  ["Spent", "on", "day"],
  ["Paid", "paidOn", "day"],
  ["Account", "accountName"],
  ["Amount", "amount", "money"],
  ["Payee", "payee"],
  ["Reason", "reason"],
  ["Paid from", "paidFromName"],
  ["Reference", "reference"],
  ["Business unit", "unitName"],
  ["Status", "status", "constant"],
  ["Entered by", "createdByName"],
  ["Decided by", "decidedByName"],
  ["Paid by", "paidByName"],
  ["Receipt", "hasReceipt"],
];

export default {
  navigation: [
    { section: "Cash", label: "Claims", href: "/cash/claims", order: 30 },
    { section: "Books", label: "Expenses", href: "/books", order: 10 },
  ],
  waiting: {
    key: "claims",
    title: "Claims to decide",
    order: 70,
    noticesTo: "/cash/claims",
    page: { label: "All claims", href: "/cash/claims" },
  },
  checks: verifyExpenses,
  corrections: expense,
  safeguards: receiptUsedTwice,
  audit: { actions: { "claim.withdrawn": "Withdrew a claim" } },
  exports: [
    exportOf(listExpenses, { title: "Expenses", columns: COLUMNS }),
    exportOf(listClaims, { title: "Claims", columns: COLUMNS }),
  ],
} satisfies Feature;
