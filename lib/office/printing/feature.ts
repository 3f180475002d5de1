import type { Feature } from "@/lib/platform/features/feature";

export { downloadAgreement } from "./agreement";
export { getAgreementClauses, resetAgreementClauses, updateAgreementClauses } from "./edit-clauses";
export { downloadSavingsReceipt, downloadShareReceipt } from "./passbooks";
export { downloadPayoutPapers } from "./payout-papers";
export { downloadReceipt } from "./receipt";
export { downloadLoanStatement, downloadMemberStatement, getLoanStatement } from "./statements";

export default {
  navigation: {
    section: "Settings",
    group: "Lending",
    label: "Agreement",
    href: "/settings/agreement",
    order: 230,
  },
  audit: { nouns: { agreement: "a loan agreement", clauses: "the loan agreement's clauses" } },
} satisfies Feature;
