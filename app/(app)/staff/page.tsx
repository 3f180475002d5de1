import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { StaffTable } from "@/components/staff/staff-table";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { getViewer, inputFrom, load, type PageProps } from "@/lib/api/page";
import { listUsers } from "@/lib/staff/operations";

export const metadata = { title: "Staff" };

export default async function StaffPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const { can } = await getViewer();
  const page = await load(listUsers, inputFrom(listUsers, await searchParams));
  return (
    <>
      <PageHeader title="Staff">
        {can("user.create") && (
          <ButtonLink href="/staff/new" variant="primary">
            <Plus /> Add staff
          </ButtonLink>
        )}
      </PageHeader>
      <StaffTable page={page} />
    </>
  );
}
