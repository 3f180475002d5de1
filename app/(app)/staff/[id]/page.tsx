import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { ContractsCard } from "@/components/people/records/contracts-card";
import { NotesCard } from "@/components/people/records/notes-card";
import { AccountDetails } from "@/components/people/staff/account-details";
import { StaffActions } from "@/components/people/staff/staff-actions";
import { StaffBadges } from "@/components/people/staff/staff-badges";
import { InviteDialog } from "@/components/people/staff/staff-dialogs";
import { StaffWork } from "@/components/people/staff/staff-work";
import { VouchNotice } from "@/components/people/staff/vouch-notice";
import { ButtonLink } from "@/components/ui/button";
import { Card, Columns } from "@/components/ui/card";
import { TextLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { Stat, Stats } from "@/components/ui/stat";
import { OPEN } from "@/lib/lending/statuses";
import { listStaffNotes } from "@/lib/people/records/feature";
import { getUser, getUserSummary } from "@/lib/people/staff/feature";
import { groupDigits } from "@/lib/platform/text/format";
import { can as roleCan } from "@/lib/policy/permissions";
import { isOfficer, isSupervisor, ROLE_NAMES } from "@/lib/policy/roles";
import { keepsNotesOn, readsContractsOf } from "@/lib/policy/staff-records";
import { getViewer, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Staff account" };

export default async function StaffAccountPage({ params }: PageProps): Promise<ReactNode> {
  const { actor, company, can, format } = await getViewer();
  const { id } = await params;
  const [user, summary] = await Promise.all([load(getUser, { id }), load(getUserSummary, { id })]);
  const isSelf = user.id === actor.id;
  const isOpenToOthers = !isSelf && !user.isProtected;
  const hasWork = isOfficer(user) || isSupervisor(user);
  const notes = keepsNotesOn(actor, user.id) && (await load(listStaffNotes, { id })).items;
  const readsContracts = readsContractsOf(actor, user.id);
  const hasColumns = hasWork || readsContracts;
  const cash = format.money(summary.cash);
  const details = (
    <Card
      title="Account"
      action={<TextLink href={`/audit-log?actorId=${id}`}>Activity</TextLink>}
      className={hasColumns ? undefined : "max-w-xl"}
    >
      <AccountDetails user={user} />
    </Card>
  );
  return (
    <>
      <PageHeader
        title={user.name}
        badge={<StaffBadges user={user} />}
        description={[ROLE_NAMES[user.role], !hasWork && roleCan(user, "cash.handOver") && `${cash} in hand`]
          .filter(Boolean)
          .join(" · ")}
        back={{ href: "/staff", label: "Staff" }}
      >
        {can("user.manage") && isOpenToOthers && <StaffActions user={user} />}
        {can("user.create") &&
          isOpenToOthers &&
          company.sendsMail &&
          user.isActive &&
          !summary.hasPassword && <InviteDialog user={user} />}
        {isSelf && <ButtonLink href="/profile">Your profile</ButtonLink>}
        {can("user.manage") && (isSelf || isOpenToOthers) && (
          <ButtonLink href={`/staff/${id}/edit`}>
            <Pencil /> Edit
          </ButtonLink>
        )}
      </PageHeader>
      {user.isProtected && (
        <Notice title="This account is protected">
          Nobody else can change it or view the app as its owner. Only the command line can lift that.
        </Notice>
      )}
      {summary.givenByNames.length > 0 && <VouchNotice user={user} givenByNames={summary.givenByNames} />}
      {user.isActive && !summary.hasPassword && (
        <Notice tone="warn">
          {user.firstName} has no password yet. An invitation or a password reset gives them one.
        </Notice>
      )}
      {user.isActive && summary.hasPassword && user.mustChangePassword && (
        <Notice tone="neutral">{user.firstName} must choose a new password at their next sign-in.</Notice>
      )}
      {hasWork && (
        <Stats>
          {isOfficer(user) ? (
            <Stat
              label="Open loans"
              value={groupDigits(summary.openLoans)}
              href={`/loans?officerId=${id}&status=${OPEN.join()}`}
            />
          ) : (
            <Stat label="Officers" value={summary.officers} href={`/staff?supervisorId=${id}`} />
          )}
          <Stat label="Cash in hand" value={cash} href={`/cash/staff/${id}`} />
        </Stats>
      )}
      {hasColumns ? (
        <Columns aside={details}>
          {hasWork && <StaffWork user={user} />}
          {notes && <NotesCard user={user} notes={notes} />}
          {readsContracts && <ContractsCard user={user} />}
        </Columns>
      ) : (
        details
      )}
    </>
  );
}
