import type { ReactNode } from "react";
import { LeaveHeader } from "@/components/people/leave/leave-header";
import { LeaveTable } from "@/components/people/leave/leave-table";
import { listLeave, listLeaveTypes } from "@/lib/people/leave/feature";
import { inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Leave" };

export default async function LeavePage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const page = await load(listLeave, inputFrom(listLeave, await searchParams));
  return (
    <>
      <LeaveHeader />
      <LeaveTable page={page} types={(await load(listLeaveTypes, {})).items} />
    </>
  );
}
