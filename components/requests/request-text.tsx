import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import { TextLink } from "@/components/ui/link";
import { inWords } from "@/lib/company/format";
import type { RequestStatus } from "@/lib/requests/kinds";
import type { RequestView } from "@/lib/requests/view";

const TONES: Record<RequestStatus, Tone> = {
  WAITING: "warn",
  APPROVED: "good",
  DECLINED: "bad",
  WITHDRAWN: "neutral",
};

export function RequestBadge({ status }: { status: RequestStatus }): ReactNode {
  return <Badge tone={TONES[status]}>{inWords(status)}</Badge>;
}

export function subjectHref({ loanId, memberId }: RequestView): string {
  return loanId ? `/loans/${loanId}` : `/members/${memberId}`;
}

/** What is asked, and why. */
export function RequestText({ request }: { request: RequestView }): ReactNode {
  const { toLoanId } = request.details;
  return (
    <>
      <p>
        {request.description}{" "}
        {typeof toLoanId === "string" && request.status === "WAITING" && (
          <TextLink href={`/loans/${toLoanId}`}>See that loan</TextLink>
        )}
      </p>
      <p className="text-[13px] whitespace-pre-line text-muted">“{request.reason}”</p>
    </>
  );
}
