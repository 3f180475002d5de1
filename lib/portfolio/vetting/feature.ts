import type { Feature } from "@/lib/platform/features/feature";
import { likelyTwins } from "@/lib/portfolio/members/twins";
import { identityChanged, memberChange } from "./change-member";
import { merge, savingsMerged } from "./merge";

export { updateMember } from "./change-member";
export { mergeMembers } from "./merge";
export { getLoanRequirements, setLoanRequirements } from "./requirements";
export { listLoanReviews } from "./reviews";
export { listTwins, markDifferentPeople } from "./twins";

export default {
  safeguards: [identityChanged, likelyTwins, savingsMerged],
  corrections: [memberChange, merge],
  audit: { actions: { "member.toldApart": "Marked likely twins as different people" } },
} satisfies Feature;
