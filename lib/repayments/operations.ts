export { getRepaymentTotals, listRepayments } from "./queries";
export { getRepayment } from "./receipt";
export { recordRepayment } from "./record-repayment";
export { reverseRepayment } from "./reverse-repayment";
