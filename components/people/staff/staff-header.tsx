import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { getViewer } from "@/lib/server/page";

export async function StaffHeader(): Promise<ReactNode> {
  const { can } = await getViewer();
  return (
    <PageHeader title="Staff">
      {can("user.create") && (
        <ButtonLink href="/staff/new" variant="primary">
          <Plus /> Add staff
        </ButtonLink>
      )}
    </PageHeader>
  );
}
