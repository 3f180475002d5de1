import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { MemberTable } from "@/components/portfolio/members/member-table";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { listMembers } from "@/lib/portfolio/members/feature";
import { getViewer, inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Members" };

export default async function MembersPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const { can } = await getViewer();
  const page = await load(listMembers, inputFrom(listMembers, await searchParams));
  return (
    <>
      <PageHeader title="Members">
        {can("member.edit") && (
          <ButtonLink href="/members/new" variant="primary">
            <Plus /> Register member
          </ButtonLink>
        )}
      </PageHeader>
      <MemberTable page={page} />
    </>
  );
}
