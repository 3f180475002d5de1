import { defaulting, undefaulting } from "@/lib/corrections/default";
import type { Correction } from "@/lib/corrections/define";
import { repaymentMove } from "@/lib/corrections/move-repayment";
import { refund } from "@/lib/corrections/refund";
import { reschedule } from "@/lib/corrections/reschedule";
import { disbursementReversal } from "@/lib/corrections/reverse-disbursement";
import { refundReversal, waiverReversal, writeOffReversal } from "@/lib/corrections/reverse-entry";
import { waiver } from "@/lib/corrections/waive";
import { writeOff } from "@/lib/corrections/write-off";
import { REVERSALS } from "@/lib/passbooks/reverse-entry";
import { repaymentReversal } from "@/lib/repayments/reverse-repayment";
import { arrearsPayment } from "@/lib/savings/pay-arrears";
import { withdrawal } from "@/lib/savings/record-savings";
import type { RequestKind } from "./kinds";

/** Each kind of request runs the very correction that its direct operation runs. */
export const CORRECTIONS: Record<RequestKind, Correction> = {
  REVERSE_REPAYMENT: repaymentReversal,
  MOVE_REPAYMENT: repaymentMove,
  REVERSE_DISBURSEMENT: disbursementReversal,
  WAIVE: waiver,
  REVERSE_WAIVER: waiverReversal,
  RESCHEDULE: reschedule,
  DEFAULT: defaulting,
  CLEAR_DEFAULT: undefaulting,
  WRITE_OFF: writeOff,
  REVERSE_WRITE_OFF: writeOffReversal,
  REFUND: refund,
  REVERSE_REFUND: refundReversal,
  WITHDRAW_SAVINGS: withdrawal,
  PAY_FROM_SAVINGS: arrearsPayment,
  REVERSE_SAVINGS: REVERSALS.SAVINGS,
  REVERSE_SHARES: REVERSALS.SHARES,
};
