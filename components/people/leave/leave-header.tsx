import type { ReactNode } from "react";
import { GroupTabs } from "@/components/shell/section-tabs";
import { PageHeader } from "@/components/ui/page-header";
import { listLeaveTypes } from "@/lib/people/leave/feature";
import { getViewer, load } from "@/lib/server/page";
import { RequestLeaveDialog } from "./request-leave-dialog";

export async function LeaveHeader(): Promise<ReactNode> {
  const { can } = await getViewer();
  return (
    <>
      <PageHeader title="Leave" description="Who is away, and who covers for them.">
        {can("leave.request") && <RequestLeaveDialog types={(await load(listLeaveTypes, {})).items} />}
      </PageHeader>
      <GroupTabs />
    </>
  );
}
