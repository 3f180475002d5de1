import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { INSTALMENT_STATUS_NAMES } from "@/lib/portfolio/loans/instalment-status";
import { listInstalments } from "./list-instalments";

export { listInstalments };

export default {
  navigation: { section: "Loans", label: "Instalments", href: "/loans/instalments", order: 20 },
  exports: exportOf(listInstalments, {
    title: "Instalments",
    columns: [
      ["Due on", "dueOn", "day"],
      ["Loan", "loanNumber"],
      ["Number", "number", "count"],
      ["Borrower", "borrowerName"],
      ["Member code", "borrowerCode"],
      ["Phone", "borrowerPhone", "phone"],
      ["Union", "unionName"],
      ["Officer", "officerName"],
      ["Status", ({ status }) => INSTALMENT_STATUS_NAMES[status]],
      ["Principal", "principal", "money"],
      ["Interest", "interest", "money"],
      ["Fee", "fee", "money"],
      ["Penalty", "penalty", "money"],
      ["Instalment", "total", "money"],
      ["Paid", "paid", "money"],
      ["Waived", "waived", "money"],
      ["Rescheduled", "carried", "money"],
      ["Left", "outstanding", "money"],
      ["Days overdue", "daysOverdue", "count"],
      ["Settled on", "settledOn", "day"],
    ],
  }),
} satisfies Feature;
