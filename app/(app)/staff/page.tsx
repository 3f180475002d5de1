import type { ReactNode } from "react";
import { StaffHeader } from "@/components/people/staff/staff-header";
import { StaffTable } from "@/components/people/staff/staff-table";
import { listUsers } from "@/lib/people/staff/feature";
import { inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Staff" };

export default async function StaffPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const page = await load(listUsers, inputFrom(listUsers, await searchParams));
  return (
    <>
      <StaffHeader />
      <StaffTable page={page} />
    </>
  );
}
