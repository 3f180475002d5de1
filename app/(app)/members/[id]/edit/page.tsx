import type { ReactNode } from "react";
import { MemberForm } from "@/components/members/member-form";
import { PageHeader } from "@/components/ui/page-header";
import { load, type PageProps } from "@/lib/api/page";
import { getMember } from "@/lib/members/operations";

export const metadata = { title: "Edit member" };

export default async function EditMemberPage({ params }: PageProps): Promise<ReactNode> {
  const member = await load(getMember, await params);
  return (
    <>
      <PageHeader title="Edit member" back={{ href: `/members/${member.id}`, label: member.name }} />
      <MemberForm member={member} />
    </>
  );
}
