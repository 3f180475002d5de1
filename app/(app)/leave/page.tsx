import type { ReactNode } from "react";
import { LeaveHeader } from "@/components/leave/leave-header";
import { LeaveTable } from "@/components/leave/leave-table";
import { inputFrom, load, type PageProps } from "@/lib/api/page";
import { listLeave } from "@/lib/leave/operations";

export const metadata = { title: "Leave" };

export default async function LeavePage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const page = await load(listLeave, inputFrom(listLeave, await searchParams));
  return (
    <>
      <LeaveHeader tab="list" />
      <LeaveTable page={page} />
    </>
  );
}
