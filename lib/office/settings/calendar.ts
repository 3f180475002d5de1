import * as z from "zod";
import { addDays, toDate, toDay, type Day } from "@/lib/lending/days";
import { lockCalendar } from "@/lib/platform/company/calendar";
import { day, optional } from "@/lib/platform/input/fields";
import { command, conflict, found, invalid, query, type Context } from "@/lib/platform/operations";
import { show } from "@/lib/platform/safeguards/trip";
import {
  meetingMovedAgain,
  NEAR_DAYS,
  RECENT_DAYS,
  USUAL_OWN_HOLIDAYS,
} from "@/lib/portfolio/loans/moved-again";
import { changeCompany } from "./company";
import { moveInstalmentsOff } from "./move-instalments";
import { nigerianHolidays } from "./nigerian-holidays";
import { closedWeekdaysSchema, holidaySchema, nigerianHolidaysSchema, year } from "./schemas";

export interface Holiday {
  on: Day;
  name: string;
}

/** One holiday can move every daily loan that the company has. */
const MOVING_TIMEOUT_MS = 15 * 60_000;

/** Adds those of the holidays that are new, and moves the instalments that fall on them. */
async function addHolidays(
  context: Context,
  holidays: readonly Holiday[],
): Promise<{ items: Holiday[]; loansMoved: number }> {
  await lockCalendar(context.tx);
  const added = await context.tx.holiday.createManyAndReturn({
    data: holidays.map(({ on, name }) => ({ on: toDate(on), name })),
    skipDuplicates: true,
  });
  const items = added.map(({ on, name }) => ({ on: toDay(on), name }));
  return {
    items,
    loansMoved: await moveInstalmentsOff(
      context,
      items.map(({ on }) => on),
    ),
  };
}

const isNigerian = (on: Day): boolean =>
  nigerianHolidays(Number(on.slice(0, 4))).some((holiday) => holiday.on === on);

/** From the audit log, because a holiday that is removed again leaves the instalments where it moved them. */
async function countOwnThatMoved({ tx, today }: Context): Promise<number> {
  const added = await tx.$queryRaw<{ on: Day }[]>`
    SELECT after ->> 'on' AS on FROM "AuditEntry" WHERE action = 'holiday.added' AND after ? 'on'
      AND (after ->> 'loansMoved')::int > 0 AND "createdAt" >= ${addDays(today, -RECENT_DAYS)}::date`;
  return added.filter(({ on }) => !isNigerian(on)).length;
}

/** A run of holidays moves nothing by itself, but carries far away whatever is later put into it. */
async function countOwnNear({ tx }: Context, day: Day): Promise<number> {
  const near = await tx.holiday.findMany({
    where: { on: { gte: toDate(addDays(day, -NEAR_DAYS)), lte: toDate(addDays(day, NEAR_DAYS)) } },
  });
  return near.filter(({ on }) => !isNigerian(toDay(on))).length;
}

/** Call it once the holiday is in the calendar, and before its audit row. */
async function watchOwnHoliday(context: Context, on: Day, movedLoans: boolean): Promise<void> {
  if (isNigerian(on)) return;
  const subject = { label: "Holidays", href: "/settings/calendar" };
  const moving = movedLoans ? (await countOwnThatMoved(context)) + 1 : 0;
  const near = await countOwnNear(context, on);
  const what =
    moving > USUAL_OWN_HOLIDAYS.moving
      ? `In ${RECENT_DAYS} days, ${moving} holidays that are not on Nigeria's list have moved due dates.`
      : near > USUAL_OWN_HOLIDAYS.near &&
        `${near} holidays that are not on Nigeria's list lie within ${NEAR_DAYS} days of ${context.format.day(on)}.`;
  if (what) show(context, meetingMovedAgain, { what, subject });
}

export const getCalendar = query({
  route: "GET /settings/calendar",
  summary: "Read the closed weekdays, a year's holidays, and Nigeria's that are not yet among them",
  permission: "settings.view",
  input: z.object({ year: optional(year) }),
  async run({ tx, company, today }, input) {
    const year = input.year ?? Number(today.slice(0, 4));
    const rows = await tx.holiday.findMany({
      where: { on: { gte: toDate(`${year}-01-01`), lte: toDate(`${year}-12-31`) } },
      orderBy: { on: "asc" },
    });
    const holidays = rows.map(({ on, name }) => ({ on: toDay(on), name }));
    const offered = nigerianHolidays(year).filter(({ on }) => !holidays.some((holiday) => holiday.on === on));
    return { year, closedWeekdays: company.closedWeekdays, holidays, offered };
  },
});

export const setClosedWeekdays = command({
  route: "PATCH /settings/calendar",
  summary: "Choose the closed weekdays. Schedules that exist stay as they are",
  permission: "settings.manage",
  input: closedWeekdaysSchema,
  run: async (context, input) => ({ closedWeekdays: (await changeCompany(context, input)).closedWeekdays }),
});

export const addHoliday = command({
  route: "POST /holidays",
  summary: "Add a holiday, and move the unpaid instalments that fall on it",
  permission: "settings.manage",
  input: holidaySchema,
  creates: true,
  reread: async (_context, _id, { on, name }) => ({ id: on, on, name, loansMoved: 0 }),
  timeoutMs: MOVING_TIMEOUT_MS,
  async run(context, { on, name }) {
    const { items, loansMoved } = await addHolidays(context, [{ on, name }]);
    if (items.length === 0)
      throw conflict("HOLIDAY_EXISTS", `${context.format.day(on)} is already a holiday.`, "on");
    await watchOwnHoliday(context, on, loansMoved > 0);
    context.audit("holiday.added", { record: { id: on, label: name }, after: { on, name, loansMoved } });
    return { id: on, on, name, loansMoved };
  },
});

export const addNigerianHolidays = command({
  route: "POST /holidays/nigeria",
  summary: "Add some of Nigeria's public holidays for a year",
  permission: "settings.manage",
  input: nigerianHolidaysSchema,
  creates: true,
  async reread({ tx }, _id, { days }) {
    const rows = await tx.holiday.findMany({
      where: { on: { in: days.map((on) => toDate(on)) } },
      orderBy: { on: "asc" },
    });
    return { items: rows.map(({ on, name }) => ({ on: toDay(on), name })), loansMoved: 0 };
  },
  timeoutMs: MOVING_TIMEOUT_MS,
  async run(context, { year, days }) {
    const offered = nigerianHolidays(year);
    const stray = days.find((on) => !offered.some((holiday) => holiday.on === on));
    if (stray) throw invalid("days", `${stray} is not one of Nigeria's holidays in ${year}.`);
    const chosen = offered
      .filter(({ on }) => days.includes(on))
      .map(({ on, name, isEstimate }) => ({ on, name: isEstimate ? `${name} (estimate)` : name }));
    const added = await addHolidays(context, chosen);
    context.audit("holiday.added", {
      record: { id: String(year), label: `Nigeria's holidays in ${year}` },
      after: { holidays: added.items.map(({ on, name }) => `${on} ${name}`), loansMoved: added.loansMoved },
    });
    return added;
  },
});

export const removeHoliday = command({
  route: "DELETE /holidays/:on",
  summary: "Remove a holiday. Instalments that it moved stay where they are",
  permission: "settings.manage",
  input: z.object({ on: day }),
  async run({ tx, audit }, { on }) {
    const [removed] = await tx.$queryRaw<
      { name: string }[]
    >`DELETE FROM "Holiday" WHERE "on" = ${on}::date RETURNING name`;
    const { name } = found(removed, "holiday");
    audit("holiday.removed", { record: { id: on, label: name }, before: { on, name } });
    return { id: on, on, name };
  },
});
