import type { ReactNode } from "react";
import { HistoryTable } from "@/components/field/assignments/history-table";
import { MoveForm } from "@/components/field/assignments/move-form";
import { PageHeader } from "@/components/ui/page-header";
import { listAssignments } from "@/lib/field/assignments/feature";
import { getViewer, inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Assignments" };

export default async function AssignmentsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const [{ can }, history] = await Promise.all([
    getViewer(),
    load(listAssignments, inputFrom(listAssignments, await searchParams)),
  ]);
  let description = "The unions, members and loans that have changed hands.";
  if (can("loan.assign")) description = "Hand loans from one of your officers to another.";
  if (can("union.manage")) description = "Hand unions, members and loans from one officer to another.";
  return (
    <>
      <PageHeader title="Assignments" description={description} />
      {can("loan.assign") && <MoveForm />}
      <HistoryTable page={history} />
    </>
  );
}
