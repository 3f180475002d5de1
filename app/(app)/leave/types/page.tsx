import type { ReactNode } from "react";
import { LeaveHeader } from "@/components/people/leave/leave-header";
import { LeaveTypes } from "@/components/people/leave/leave-types";
import { listLeaveTypes } from "@/lib/people/leave/feature";
import { load } from "@/lib/server/page";

export const metadata = { title: "Leave types" };

export default async function LeaveTypesPage(): Promise<ReactNode> {
  return (
    <>
      <LeaveHeader />
      <LeaveTypes types={(await load(listLeaveTypes, {})).items} />
    </>
  );
}
