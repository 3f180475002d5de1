export { approveLoan, approveLoans, cancelLoan, rejectLoan, sendBackLoan } from "./decide-loan";
export { disburseLoan } from "./disburse-loan";
export { createLoan, deleteLoan, updateLoan } from "./draft-loan";
export { getLoan } from "./get-loan";
export { getLoanTotals, listLoans } from "./list-loans";
export { previewSchedule, quoteLoan } from "./preview";
export { submitLoan } from "./submit-loan";
export { getLoanTimeline } from "./timeline";
