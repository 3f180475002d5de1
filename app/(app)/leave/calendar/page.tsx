import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Agenda, UncoveredMeetings } from "@/components/people/leave/agenda";
import { LeaveHeader } from "@/components/people/leave/leave-header";
import { MonthGrid } from "@/components/people/leave/month-grid";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { addMonths, startOfMonth } from "@/lib/lending/days";
import { getLeaveCalendar } from "@/lib/people/leave/feature";
import { calendarAddress } from "@/lib/people/leave/wording";
import { getViewer, inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Leave calendar" };

export default async function LeaveCalendarPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const { format, today } = await getViewer();
  const calendar = await load(getLeaveCalendar, inputFrom(getLeaveCalendar, await searchParams));
  const { startsOn } = calendar;
  const steps = (
    <>
      {startsOn !== startOfMonth(today) && <ButtonLink href="/leave/calendar">Today</ButtonLink>}
      <ButtonLink
        href={calendarAddress(addMonths(startsOn, -1))}
        aria-label="Previous month"
        className="px-0"
      >
        <ChevronLeft />
      </ButtonLink>
      <ButtonLink href={calendarAddress(addMonths(startsOn, 1))} aria-label="Next month" className="px-0">
        <ChevronRight />
      </ButtonLink>
    </>
  );
  return (
    <>
      <LeaveHeader />
      <Card flush title={format.month(startsOn)} action={steps}>
        <MonthGrid calendar={calendar} label={`Leave in ${format.month(startsOn)}`} today={today} />
        <Agenda calendar={calendar} />
      </Card>
      <UncoveredMeetings calendar={calendar} />
    </>
  );
}
