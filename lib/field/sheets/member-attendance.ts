import { addDays, type Day } from "@/lib/lending/days";
import { byId } from "@/lib/platform/input/fields";
import { query } from "@/lib/platform/operations";
import { readMember } from "@/lib/portfolio/members/queries";
import { attendanceOf, type Roll } from "./attendance";
import { SHEET_STANDS } from "./recorded-sheet";

const REACH_DAYS = 12 * 7;

export const getAttendance = query({
  route: "GET /members/:id/attendance",
  summary: "Whether a member was at each of their union's meetings in the last twelve weeks, newest first",
  permission: "member.view",
  input: byId,
  keepsPlans: true,
  async run(context, { id }): Promise<{ items: { on: Day; isPresent: boolean }[]; nextCursor: null }> {
    const { unionId } = await readMember(context, id);
    const sheets = await context.tx.$queryRaw<(Roll & { on: Day })[]>`
      SELECT "collectedOn"::text AS "on", cardinality("presentIds") AS "presentCount", "absentIds"::text[], "lateIds"::text[]
      FROM "Sheet" s
      WHERE "unionId" = ${unionId}::uuid AND ${id}::uuid = ANY ("presentIds" || "absentIds") AND ${SHEET_STANDS}
        AND "collectedOn" BETWEEN ${addDays(context.today, -REACH_DAYS)}::date AND ${context.today}::date
      ORDER BY "collectedOn" DESC, "createdAt"`;
    const items = [...new Set(sheets.map(({ on }) => on))].map((on) => ({
      on,
      isPresent: !attendanceOf(sheets.filter((sheet) => sheet.on === on)).absentIds.includes(id),
    }));
    return { items, nextCursor: null };
  },
});
