import { weekdayOf } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { matchesWords, sql, staffName } from "@/lib/platform/db";
import { mapPage, pageOf, query, sortKey } from "@/lib/platform/operations";
import { caseloadCondition } from "@/lib/policy/scope";
import { arrearsSql, dueTodaySql, IS_RUNNING } from "@/lib/portfolio/loans/fragments";
import { SHEET_STANDS } from "./recorded-sheet";
import { listMeetingsSchema } from "./schemas";

export interface MeetingView {
  /** The union's. */
  id: string;
  name: string;
  location: string | null;
  officerName: string;
  /** Still to pay by that day: instalments, arrears and penalties. */
  due: string;
  /** Null until a sheet for the day arrives. */
  collected: string | null;
}

type Row = Omit<MeetingView, "due" | "collected"> & { dueKobo: Kobo; collectedKobo: Kobo | null };

export const listMeetings = query({
  route: "GET /meetings",
  summary: "The unions that meet on a day, or sent a sheet for it, with what is due and collected",
  permission: "repayment.view",
  input: listMeetingsSchema,
  async run(context, input) {
    const on = input.on ?? context.today;
    const sheets = sql`"Sheet" s WHERE s."unionId" = u.id AND s."collectedOn" = ${on}::date AND ${SHEET_STANDS}`;
    const page = await pageOf<Row>(
      context,
      {
        select: sql`u.id, u.name, u.location, ${staffName(`u."creditOfficerId"`)} AS "officerName",
          (SELECT coalesce(sum(${dueTodaySql(on)} + ${arrearsSql(on)}), 0)::bigint FROM "Loan" l
            WHERE l."unionId" = u.id AND l."assignedOfficerId" = u."creditOfficerId" AND ${IS_RUNNING}) AS "dueKobo",
          (SELECT sum("totalKobo")::bigint FROM ${sheets}) AS "collectedKobo"`,
        from: sql`"Union" u`,
        where: [
          sql`u."deletedAt" IS NULL AND ${caseloadCondition(context.actor, `u."creditOfficerId"`)}`,
          sql`u."meetingDay" = ${weekdayOf(on)} OR EXISTS (SELECT FROM ${sheets})`,
          input.q && matchesWords(`u."searchText"`, input.q),
        ],
        sorts: {
          name: sortKey(`u."searchText"`, "text", "u.id"),
        },
        defaultSort: "name",
      },
      input,
    );
    return mapPage(page, ({ id, name, location, officerName, dueKobo, collectedKobo }): MeetingView => {
      const collected = collectedKobo === null ? null : toNaira(collectedKobo);
      return { id, name, location, officerName, due: toNaira(dueKobo), collected };
    });
  },
});
