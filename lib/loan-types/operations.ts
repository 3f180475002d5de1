export { createLoanType, deleteLoanType, updateLoanType } from "./commands";
export { getLoanType, listLoanTypes } from "./queries";
