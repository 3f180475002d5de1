import type { ReactNode } from "react";
import { StaffHeader } from "@/components/staff/staff-header";
import { StaffTable } from "@/components/staff/staff-table";
import { inputFrom, load, type PageProps } from "@/lib/api/page";
import { listUsers } from "@/lib/staff/operations";

export const metadata = { title: "Staff" };

export default async function StaffPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const page = await load(listUsers, inputFrom(listUsers, await searchParams));
  return (
    <>
      <StaffHeader view="list" />
      <StaffTable page={page} />
    </>
  );
}
