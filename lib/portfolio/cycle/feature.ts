import type { Feature } from "@/lib/platform/features/feature";
import { lateTopUp } from "@/lib/portfolio/loans/top-up";
import { meetingMovedAgain } from "@/lib/portfolio/loans/moved-again";

export { applyForUnion } from "./apply-for-union";
export { getMeetingMove, reverseMeetingMove, updateUnion } from "./meeting-day";
export { getNextLoans } from "./next-loans";
export { getPayoff, payOffLoan } from "./pay-off";
export { payOutUnion } from "./pay-out-union";
export { getUnionPayout, listWaitingPayouts, previewUnionPayout } from "./payouts";

export default {
  safeguards: [lateTopUp, meetingMovedAgain],
  audit: {
    actions: {
      "loan.paidOff": "Took the payoff of a loan",
      "loan.settled": "Settled a loan without cash",
      "loan.dueDatesMoved": "Moved a loan's due dates",
      "union.paidOut": "Paid out a union's loans",
      "union.meetingMoveReversed": "Reversed a move of a union's meeting day",
    },
  },
} satisfies Feature;
