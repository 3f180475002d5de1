/** The loan list's filters that have two ends: `principalFrom` and `principalTo`, and so on. */
export const LOAN_RANGES = [
  { name: "principal", label: "Amount", isAmount: true },
  { name: "outstanding", label: "Outstanding", isAmount: true },
  { name: "disbursed", label: "Disbursed", isAmount: false },
  { name: "due", label: "Due", isAmount: false },
  { name: "closed", label: "Closed", isAmount: false },
] as const;
