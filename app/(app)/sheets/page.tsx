import type { ReactNode } from "react";
import { OfflineReadiness } from "@/components/sheets/offline-readiness";
import { Outbox } from "@/components/sheets/outbox";
import { TeamMeetings } from "@/components/sheets/team-meetings";
import { Week } from "@/components/sheets/week";
import { PageHeader } from "@/components/ui/page-header";
import { getViewer, load, type PageProps } from "@/lib/api/page";
import { getOwnSheets } from "@/lib/collections/operations";
import { isOfficer } from "@/lib/policy/roles";

export const metadata = { title: "Sheets" };

export default async function SheetsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  if (!isOfficer((await getViewer()).actor)) return <TeamMeetings searchParams={await searchParams} />;
  const { sheets } = await load(getOwnSheets, {});
  return (
    <>
      <PageHeader title="Sheets" description={<OfflineReadiness />} />
      <Outbox unionIds={sheets.map(({ unionId }) => unionId)} />
      <Week sheets={sheets} />
    </>
  );
}
