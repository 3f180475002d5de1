import type { ReactNode } from "react";
import { ClosedWeekdaysForm } from "@/components/settings/closed-weekdays-form";
import { HolidayList } from "@/components/settings/holiday-list";
import { Columns } from "@/components/ui/card";
import { inputFrom, load, type PageProps } from "@/lib/api/page";
import { getCalendar } from "@/lib/settings/operations";

export const metadata = { title: "Calendar" };

export default async function CalendarPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const calendar = await load(getCalendar, inputFrom(getCalendar, await searchParams));
  return (
    <Columns aside={<ClosedWeekdaysForm closedWeekdays={calendar.closedWeekdays} />}>
      <HolidayList {...calendar} />
    </Columns>
  );
}
