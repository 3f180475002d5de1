import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listLoanTypes } from "./queries";

export { createLoanType, deleteLoanType, updateLoanType } from "./commands";
export { getLoanType, listLoanTypes } from "./queries";

export default {
  navigation: {
    section: "Settings",
    group: "Lending",
    label: "Loan types",
    href: "/settings/loan-types",
    order: 200,
  },
  audit: {
    fields: {
      minAmount: "Smallest amount",
      maxAmount: "Largest amount",
      minInstalments: "Fewest instalments",
      maxInstalments: "Most instalments",
      annualRatePercent: "Interest a year",
      processingFeePercent: "Processing fee rate",
      unit: "Period",
      skipNonWorkingDays: "Skips non-working days",
    },
  },
  exports: exportOf(listLoanTypes, {
    title: "Loan types",
    columns: [
      ["Name", "name"],
      ["Offered", "isActive"],
      ["Least amount", "minAmount", "money"],
      ["Most amount", "maxAmount", "money"],
      ["Fewest instalments", "minInstalments", "count"],
      ["Most instalments", "maxInstalments", "count"],
      ["Every", "every", "count"],
      ["Unit", "unit", "constant"],
      ["Interest method", "method", "constant"],
      ["Annual rate", "annualRatePercent", "percent"],
      ["Processing fee", "processingFee", "money"],
      ["Processing fee rate", "processingFeePercent", "percent"],
      ["Penalty a day", "penaltyPerDay", "money"],
      ["Grace days", "penaltyGraceDays", "count"],
      ["Penalty cap", "penaltyCapPercent", "percent"],
      ["Skips non-working days", "skipNonWorkingDays"],
    ],
  }),
} satisfies Feature;
