import { METHOD_NAMES } from "@/lib/lending/payment-methods";
import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listRepayments } from "./queries";

export { getRepaymentTotals, listRepayments } from "./queries";
export { getRepayment } from "./receipt";
export { recordRepayment } from "./record-repayment";

export default {
  navigation: { section: "Loans", label: "Repayments", href: "/repayments", order: 30 },
  exports: exportOf(listRepayments, {
    title: "Repayments",
    columns: [
      ["Receipt", "receiptNumber"],
      ["Paid on", "paidOn", "day"],
      ["Loan", "loanNumber"],
      ["Borrower", "borrowerName"],
      ["Amount", "amount", "money"],
      ["Reversed", "reversed"],
      // The column to add up: a reversed repayment or a settlement keeps its amount, and counts for nothing.
      [
        "Collected",
        ({ reversed, method, amount }) => (reversed || method === "SETTLEMENT" ? "0.00" : amount),
        "money",
      ],
      ["Method", ({ method }) => METHOD_NAMES[method]],
      ["Reference", "reference"],
      ["Received by", "receivedByName"],
      ["Reason", "reason"],
      ["Entered", "createdAt", "moment"],
    ],
  }),
} satisfies Feature;
