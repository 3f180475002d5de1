import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { STATUS_NAMES } from "@/lib/lending/statuses";
import { countOf } from "@/lib/platform/text/format";
import type { Standing } from "@/lib/portfolio/members/standing";
import type { MemberView } from "@/lib/portfolio/members/view";

type Member = Pick<MemberView, "isVerified" | "closedAs"> & Standing;

/** The one thing to know first. Green says that they are paying on time, and never only that they are verified. */
export function MemberBadge({ member }: { member: Member }): ReactNode {
  const { closedAs, loanStatus, daysOverdue, owesElsewhere, isVerified } = member;
  const late = `${countOf(daysOverdue, "day")} late`;
  if (closedAs) return <Badge tone="warn">{closedAs === "DIED" ? "Died" : "Left"}</Badge>;
  if (loanStatus && loanStatus !== "ACTIVE") return <Badge tone="bad">{STATUS_NAMES[loanStatus]}</Badge>;
  if (daysOverdue > 0) return <Badge tone="bad">{late}</Badge>;
  if (owesElsewhere) return <Badge tone="info">Collected elsewhere</Badge>;
  if (loanStatus) return <Badge tone="good">Up to date</Badge>;
  return <Badge>{isVerified ? "Verified" : "Not verified"}</Badge>;
}
