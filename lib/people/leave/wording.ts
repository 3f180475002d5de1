import type { Day } from "@/lib/lending/days";
import { formatterFor, type FormatSettings } from "@/lib/platform/text/format";

export interface Span {
  startsOn: Day;
  endsOn: Day;
}

/** `on 05/03/2026`, or `from 05/03/2026 to 09/03/2026` */
export function during(settings: FormatSettings, { startsOn, endsOn }: Span): string {
  const { day } = formatterFor(settings);
  return startsOn === endsOn ? `on ${day(startsOn)}` : `from ${day(startsOn)} to ${day(endsOn)}`;
}

/** "Annual leave" for a type named Annual. A name of several words, such as "Day off", stands as it is. */
export function kindInWords(name: string): string {
  return /\s|leave/i.test(name) ? name : `${name} leave`;
}

export function leaveAddress({ id }: { id: string }): string {
  return `/leave?id=${id}`;
}

export function calendarAddress(day: Day): string {
  return `/leave/calendar?month=${day.slice(0, 7)}`;
}
