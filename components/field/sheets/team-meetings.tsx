import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { listMeetings } from "@/lib/field/sheets/feature";
import { addDays } from "@/lib/lending/days";
import { getViewer, inputFrom, load, type SearchParams } from "@/lib/server/page";
import { MeetingTable } from "./meeting-table";
import { Outbox } from "./outbox";
import { dayName } from "./wording";

/** An overseer's view of a day: whose sheets are in. */
export async function TeamMeetings({ searchParams }: { searchParams: SearchParams }): Promise<ReactNode> {
  const { today, format } = await getViewer();
  const filter = inputFrom(listMeetings, searchParams);
  const on = filter.on || today;
  const meetings = await load(listMeetings, filter);
  const tabs = Array.from({ length: 7 }, (_, index) => addDays(today, index - 1)).map((day) => ({
    href: day === today ? "/sheets" : `/sheets?on=${day}`,
    label: dayName(day, today),
    current: day === on,
  }));
  return (
    <>
      <PageHeader title="Sheets" description={`Meetings on ${format.day(on)}`} />
      <Outbox />
      <Tabs label="Days" tabs={tabs} />
      <MeetingTable page={meetings} on={on} />
    </>
  );
}
