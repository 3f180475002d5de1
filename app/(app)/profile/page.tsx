import type { ReactNode } from "react";
import { ContractsCard } from "@/components/people/records/contracts-card";
import { ProfileForm } from "@/components/people/security/profile-form";
import { SecurityCard } from "@/components/people/security/security-card";
import { SessionsCard } from "@/components/people/security/sessions-card";
import { AccountDetails } from "@/components/people/staff/account-details";
import { Card, Columns } from "@/components/ui/card";
import { TextLink } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { getMySecurity, listMySessions } from "@/lib/people/security/feature";
import { getUser } from "@/lib/people/staff/feature";
import { getViewer, load } from "@/lib/server/page";

export const metadata = { title: "Your profile" };

export default async function ProfilePage(): Promise<ReactNode> {
  const { actor, can } = await getViewer();
  const [user, security, sessions] = await Promise.all([
    load(getUser, { id: actor.id }),
    load(getMySecurity, {}),
    load(listMySessions, { limit: 50 }),
  ]);
  const account = (
    <Card title="Account" action={<TextLink href="/permissions">Permissions</TextLink>}>
      <AccountDetails user={user} />
      <p className="mt-4 border-t pt-3 text-[13px] text-muted">
        {can("user.manage") ? (
          <TextLink href={`/staff/${user.id}/edit`}>Change your email</TextLink>
        ) : (
          "An admin can change your email or role."
        )}
      </p>
    </Card>
  );
  return (
    <>
      <PageHeader title="Your profile" />
      <Columns aside={account}>
        <ProfileForm user={user} />
        <ContractsCard user={user} />
        <SecurityCard security={security} />
        <SessionsCard page={sessions} />
      </Columns>
    </>
  );
}
