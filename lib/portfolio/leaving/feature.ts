import type { Feature } from "@/lib/platform/features/feature";
import { closing } from "./close-member";
import { closedOwing } from "./left-owing";
import { closingReversal } from "./reopen-member";
import { verifyClosings } from "./verify";

export { closeMember } from "./close-member";
export { previewClosing } from "./reckoning";
export { rejoinMember, reverseClosing } from "./reopen-member";

export default {
  corrections: [closing, closingReversal],
  safeguards: closedOwing,
  checks: verifyClosings,
  audit: {
    actions: {
      "member.closed": "Closed a member's account",
      "member.closingReversed": "Reversed the closing of a member's account",
      "member.rejoined": "Took back a member who had left",
    },
  },
} satisfies Feature;
