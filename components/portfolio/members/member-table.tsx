"use client";

import { UsersRound } from "lucide-react";
import type { ReactNode } from "react";
import { OFFICERS, UNIONS } from "@/components/form/sources";
import { DataTable } from "@/components/list/data-table";
import { PickerFilter, SelectFilter } from "@/components/list/filters";
import { Toolbar } from "@/components/list/toolbar";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PhoneLink } from "@/components/ui/phone-link";
import { RowTitle } from "@/components/ui/row-title";
import { useViewer } from "@/components/ui/viewer";
import { withQuery } from "@/lib/platform/http/address";
import type { Page } from "@/lib/platform/operations/page-of";
import { countOf } from "@/lib/platform/text/format";
import type { Standing } from "@/lib/portfolio/members/standing";
import type { MemberView } from "@/lib/portfolio/members/view";
import { MemberBadge } from "./status-badge";

/** Where the badge has something graver to say, the lateness goes under it. */
function Status({ member }: { member: MemberView & Standing }): ReactNode {
  const { daysOverdue, loanStatus, closedAs } = member;
  return (
    <>
      <MemberBadge member={member} />
      {daysOverdue > 0 && (loanStatus !== "ACTIVE" || closedAs) && (
        <span className="block text-xs text-bad">{countOf(daysOverdue, "day")} late</span>
      )}
    </>
  );
}

/** With `unionId`, it is that union's own list. */
export function MemberTable({
  page,
  unionId,
}: {
  page: Page<MemberView & Standing>;
  unionId?: string;
}): ReactNode {
  const { can, format } = useViewer();
  const money = (amount: string | null): string | null =>
    amount && amount !== "0.00" ? format.money(amount) : null;
  const seesOfficers = can("user.view") && !unionId;
  const register = can("member.edit") && (
    <ButtonLink href={withQuery("/members/new", { unionId })}>Register the first member</ButtonLink>
  );
  return (
    <Card flush title={unionId && "Members"}>
      <Toolbar search="Name, phone or code" exports={{ path: "/members", query: { unionId } }}>
        {!unionId && <PickerFilter name="unionId" label="Union" source={UNIONS} />}
        {seesOfficers && <PickerFilter name="officerId" label="Officer" source={OFFICERS} />}
        <SelectFilter
          name="isVerified"
          label="Verification"
          any="Verified or not"
          options={[
            ["true", "Verified"],
            ["false", "Not verified"],
          ]}
        />
        <SelectFilter
          name="isClosed"
          label="Membership"
          any="Present and past"
          options={[
            ["false", "Present members"],
            ["true", "Left or died"],
          ]}
        />
      </Toolbar>
      <DataTable
        label="Members"
        page={page}
        empty={<EmptyState icon={UsersRound} title="No members yet" action={register} />}
        columns={[
          {
            header: "Member",
            sort: "name",
            cell: (member) => (
              <RowTitle href={`/members/${member.id}`} detail={member.code}>
                {member.name}
              </RowTitle>
            ),
          },
          { header: "Phone", cell: ({ phone }) => phone && <PhoneLink phone={phone} /> },
          !unionId && {
            header: "Union",
            cell: (member) => (
              <span>
                {member.unionName}
                {seesOfficers && (
                  <span className="block text-xs text-muted max-md:hidden">{member.officerName}</span>
                )}
              </span>
            ),
          },
          { header: "Business", extra: true, cell: (member) => member.business },
          { header: "Verified", extra: true, cell: ({ isVerified }) => (isVerified ? "Yes" : "No") },
          {
            header: "Added",
            sort: "createdAt",
            extra: true,
            cell: ({ createdAt }) => format.moment(createdAt),
          },
          { header: "Status", phone: "corner", cell: (member) => <Status member={member} /> },
          {
            header: "Owes",
            numeric: true,
            cell: ({ outstanding }) =>
              money(outstanding) && <span className="font-medium">{money(outstanding)}</span>,
          },
          can("savings.view") && { header: "Saved", numeric: true, cell: ({ savings }) => money(savings) },
        ]}
      />
    </Card>
  );
}
