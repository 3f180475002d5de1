export { clearDefault, markDefaulted } from "./default";
export { moveRepayment } from "./move-repayment";
export { refundCredit } from "./refund";
export { previewReschedule, rescheduleLoan } from "./reschedule";
export { reverseDisbursement } from "./reverse-disbursement";
export { reverseRefund, reverseWaiver, reverseWriteOff } from "./reverse-entry";
export { getWaivable, waiveLoan } from "./waive";
export { writeOffLoan } from "./write-off";
