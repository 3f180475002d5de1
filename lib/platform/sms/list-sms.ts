import type * as z from "zod";
import type { Sms } from "@/generated/prisma/client";
import { toNaira } from "@/lib/lending/money";
import { matchesWords, raw, sql, type Sql } from "@/lib/platform/db";
import type { Layout } from "@/lib/platform/features/export-layout";
import { mapPage, pageOf, query, sortKey, type Context, type Page } from "@/lib/platform/operations";
import { putIntoWords } from "./put-into-words";
import { MAY_RETRY } from "./retry";
import { listSmsSchema } from "./schemas";
import type { SmsStatus } from "./wording/names";
import { TEMPLATES, type LineKey } from "./wording/templates";

export interface SmsView extends Pick<
  Sms,
  "id" | "memberId" | "toPhone" | "toName" | "segments" | "attempts" | "error"
> {
  kind: LineKey;
  kindName: string;
  /** Until it is sent, what it would say now. */
  text: string;
  cost: string;
  status: SmsStatus;
  createdAt: string;
  sentAt: string | null;
  mayRetry: boolean;
}

type Row = Sms & { memberName: string | null; mayRetry: boolean };

/** Members are found first, by their own index, because there are a hundred messages for each. */
function searchFor(q: string): Sql {
  return sql`s."memberId" IN (SELECT id FROM "Member" WHERE ${matchesWords(`"searchText"`, q)})
    OR (s."memberId" IS NULL AND ${matchesWords(`app.fold(s."toName" || ' ' || s."toPhone")`, q)})`;
}

/** `scope` is a condition on the messages `s`. */
export async function pageOfSms(
  context: Context,
  input: z.output<typeof listSmsSchema>,
  scope?: Sql,
): Promise<Page<SmsView>> {
  const { q, status, kind } = input;
  const page = await pageOf<Row>(
    context,
    {
      select: sql`s.*, ${MAY_RETRY} AS "mayRetry",
        (SELECT "firstName" || ' ' || "lastName" FROM "Member" WHERE id = s."memberId") AS "memberName"`,
      from: raw(`"Sms" s`),
      where: [scope, q && searchFor(q), status && sql`status = ${status}`, kind && sql`kind = ${kind}`],
      sorts: { createdAt: sortKey(`"createdAt"`, "timestamptz", "id") },
      defaultSort: "-createdAt",
    },
    input,
  );
  const languages = page.items.some(({ text }) => text === null)
    ? await context.tx.smsLanguage.findMany()
    : [];
  return mapPage(page, (sms) => ({
    id: sms.id,
    kind: sms.kind as LineKey,
    kindName: TEMPLATES[sms.kind as LineKey].name,
    memberId: sms.memberId,
    toName: sms.memberName ?? sms.toName,
    toPhone: sms.toPhone,
    text: sms.text ?? putIntoWords(sms, context.company, languages),
    segments: sms.segments,
    cost: toNaira(sms.costKobo),
    status: sms.status as SmsStatus,
    attempts: sms.attempts,
    error: sms.error,
    createdAt: sms.createdAt.toISOString(),
    sentAt: sms.sentAt?.toISOString() ?? null,
    mayRetry: sms.mayRetry,
  }));
}

export const listSms = query({
  route: "GET /sms",
  summary: "List text messages, with what became of each",
  permission: "settings.view",
  input: listSmsSchema,
  run: (context, input) => pageOfSms(context, input),
});

export const SMS_LAYOUT: Layout<SmsView> = {
  title: "Text messages",
  columns: [
    ["Queued", "createdAt", "moment"],
    ["Kind", "kindName"],
    ["To", "toName"],
    ["Phone", "toPhone", "phone"],
    ["Text", "text"],
    ["Segments", "segments", "count"],
    ["Cost", "cost", "money"],
    ["Status", "status", "constant"],
    ["Error", "error"],
  ],
};
