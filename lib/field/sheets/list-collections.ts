import * as z from "zod";
import type { Day } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { matchesWords, sql, staffName } from "@/lib/platform/db";
import { exportOf } from "@/lib/platform/features/export-layout";
import { id, listFields, optional } from "@/lib/platform/input/fields";
import { mapPage, pageOf, query, sortKey } from "@/lib/platform/operations";
import { caseloadCondition } from "@/lib/policy/scope";
import { SHEET_STANDS } from "./recorded-sheet";

export interface CollectionSummary {
  id: string;
  unionId: string;
  unionName: string;
  collectedOn: Day;
  total: string;
  receivedByName: string;
  isReversed: boolean;
}

type Row = Omit<CollectionSummary, "total"> & { totalKobo: Kobo };

export const listCollections = query({
  route: "GET /collections",
  summary: "List recorded sheets, newest first",
  permission: "work.review",
  input: z.object({ ...listFields(["collectedOn"]), unionId: optional(id()) }),
  async run(context, input) {
    const { q, unionId } = input;
    const page = await pageOf<Row>(
      context,
      {
        select: sql`s.id, s."unionId", u.name AS "unionName", s."collectedOn"::text, s."totalKobo",
          ${staffName(`s."staffId"`)} AS "receivedByName", NOT ${SHEET_STANDS} AS "isReversed"`,
        from: sql`"Sheet" s JOIN "Union" u ON u.id = s."unionId"`,
        where: [
          caseloadCondition(context.actor, `u."creditOfficerId"`),
          q && matchesWords(`u."searchText"`, q),
          unionId && sql`s."unionId" = ${unionId}::uuid`,
        ],
        sorts: { collectedOn: sortKey(`s."collectedOn"`, "date", "s.id") },
        defaultSort: "-collectedOn",
      },
      input,
    );
    return mapPage(page, (row): CollectionSummary => ({
      id: row.id,
      unionId: row.unionId,
      unionName: row.unionName,
      collectedOn: row.collectedOn,
      total: toNaira(row.totalKobo),
      receivedByName: row.receivedByName,
      isReversed: row.isReversed,
    }));
  },
});

export const collectionsExport = exportOf(listCollections, {
  title: "Recorded sheets",
  columns: [
    ["Collected on", "collectedOn", "day"],
    ["Union", "unionName"],
    ["Taken by", "receivedByName"],
    ["Total", "total", "money"],
    ["Reversed", "isReversed"],
  ],
});
