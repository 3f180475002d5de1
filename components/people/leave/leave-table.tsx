"use client";

import { CalendarDays } from "lucide-react";
import type { ReactNode } from "react";
import { DataTable } from "@/components/list/data-table";
import { FilterChip, SelectFilter } from "@/components/list/filters";
import { Toolbar } from "@/components/list/toolbar";
import { Badge, type Tone } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { useViewer } from "@/components/ui/viewer";
import { LEAVE_STATUSES, type LeaveStatus } from "@/lib/people/leave/schemas";
import type { LeaveTypeView } from "@/lib/people/leave/types";
import type { LeaveView } from "@/lib/people/leave/view";
import { kindInWords } from "@/lib/people/leave/wording";
import type { Page } from "@/lib/platform/operations/page-of";
import { countOf, inWords } from "@/lib/platform/text/format";
import type { LeaveProps } from "./cover-dialogs";
import { LeaveActions } from "./leave-actions";

const TONES: Record<LeaveStatus, Tone> = {
  WAITING: "warn",
  APPROVED: "good",
  DECLINED: "bad",
  CANCELLED: "neutral",
  REVOKED: "bad",
};

function LeaveBadge({ leave: { status, startsOn, endsOn } }: LeaveProps): ReactNode {
  const { today } = useViewer();
  if (status !== "APPROVED" || startsOn > today) return <Badge tone={TONES[status]}>{inWords(status)}</Badge>;
  return endsOn < today ? <Badge>Taken</Badge> : <Badge tone="info">Away now</Badge>;
}

function Asked({ leave }: LeaveProps): ReactNode {
  const { note, decisionNote } = leave;
  return (
    <div className="max-w-md">
      <p className="font-medium">{leave.staffName}</p>
      <p className="text-[13px] whitespace-pre-line text-muted">
        {kindInWords(leave.kindName)}
        {leave.requestedById !== leave.staffId && `, asked by ${leave.requestedByName}`}
        {note && `: “${note}”`}
      </p>
      {decisionNote && (
        <p className="mt-1 border-l-2 pl-2 text-[13px] whitespace-pre-line">
          {leave.decidedByName}: “{decisionNote}”
        </p>
      )}
    </div>
  );
}

function coverOf({ coverName, status, needsCover }: LeaveView): ReactNode {
  return coverName ?? (status === "APPROVED" && needsCover && <Badge tone="warn">Nobody</Badge>);
}

/** All the leave in scope or, as a queue, only what the viewer can decide. */
export function LeaveTable({
  page,
  types = [],
  isQueue = false,
}: {
  page: Page<LeaveView>;
  /** For the filter, which a queue does not have. */
  types?: LeaveTypeView[];
  isQueue?: boolean;
}): ReactNode {
  const { format, can } = useViewer();
  return (
    <Card flush>
      {!isQueue && (
        <Toolbar search={can("user.view") ? "Name" : undefined} exports={{ path: "/leave" }}>
          <SelectFilter
            name="status"
            label="Status"
            any="Any status"
            options={LEAVE_STATUSES.map((status) => [status, inWords(status)])}
          />
          <SelectFilter
            name="kind"
            label="Kind"
            any="Any kind"
            options={types.map(({ kind, name }) => [kind, name])}
          />
          <FilterChip names={["id"]}>One leave</FilterChip>
          <FilterChip names={["staffId"]}>One person</FilterChip>
        </Toolbar>
      )}
      <DataTable
        label="Leave"
        page={page}
        empty={<EmptyState icon={CalendarDays} title={isQueue ? "No leave to decide" : "No leave yet"} />}
        columns={[
          { header: "Who", cell: (leave) => <Asked leave={leave} /> },
          {
            header: "When",
            sort: "startsOn",
            cell: ({ startsOn, endsOn, days }) => (
              <span className="whitespace-nowrap tabular-nums">
                {format.day(startsOn)}
                {days > 1 && ` – ${format.day(endsOn)}`}
                <span className="block text-xs text-muted">{countOf(days, "day")}</span>
              </span>
            ),
          },
          !isQueue && { header: "Cover", cell: coverOf },
          !isQueue && { header: "Status", phone: "corner", cell: (leave) => <LeaveBadge leave={leave} /> },
          can("leave.request") && {
            header: "Actions",
            phone: "wide",
            numeric: true,
            cell: (leave) => <LeaveActions leave={leave} />,
          },
        ]}
      />
    </Card>
  );
}
