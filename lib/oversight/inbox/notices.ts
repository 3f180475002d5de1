import * as z from "zod";
import { sql } from "@/lib/platform/db";
import { listFields, wholeNumber } from "@/lib/platform/input/fields";
import type { Tray } from "@/lib/platform/notices/trays";
import { command, mapPage, pageOf, query, type Context } from "@/lib/platform/operations";
import { isNews, NOTICES } from "./notice-scope";
import { countTrays, countUnread, MOST_LISTED, readTrays, totalOf, traysFor } from "./waiting";

export interface NoticeView {
  id: string;
  title: string;
  href: string;
  createdAt: string;
  isRead: boolean;
}

export interface NoticeCounts {
  waiting: number;
  unread: number;
}

type Row = Omit<NoticeView, "createdAt"> & { createdAt: Date };

/** These routes leave out chores, which only the inbox's own routes count. */
function decisionsFor(context: Context): Tray[] {
  return traysFor(context).filter(({ isChore }) => !isChore);
}

async function readCounts(context: Context): Promise<NoticeCounts> {
  const counts = await countTrays(context, decisionsFor(context));
  return { waiting: totalOf(counts), unread: await countUnread(context) };
}

function toView({ id, title, href, createdAt, isRead }: Row): NoticeView {
  return { id, title, href, createdAt: createdAt.toISOString(), isRead };
}

export const countNotices = query({
  route: "GET /notices/count",
  summary: "Count the decisions that wait for you, and the news that you have not read",
  permission: "account.use",
  input: z.object({}),
  run: readCounts,
});

export const listWaitingNotices = query({
  route: "GET /notices/waiting",
  summary: `List the decisions that wait for you: the ${MOST_LISTED} that have waited longest, and the total`,
  permission: "account.use",
  input: z.object({}),
  async run(context) {
    const trays = await readTrays(context, decisionsFor(context), MOST_LISTED);
    const items = trays
      .flatMap((tray) => tray.items.map((item) => ({ ...item, isRead: false })))
      .sort((a, b) => a.createdAt.localeCompare(b.createdAt));
    return { items: items.slice(0, MOST_LISTED), total: totalOf(trays) };
  },
});

export const listNotices = query({
  route: "GET /notices",
  summary: "List what was decided about your work",
  permission: "account.use",
  input: z.object(listFields(["createdAt"])).omit({ q: true }),
  async run(context, input) {
    const page = await pageOf<Row>(
      context,
      {
        select: sql`n.id::text, n.title, n.href, n."createdAt", n."readAt" IS NOT NULL AS "isRead"`,
        from: NOTICES,
        where: [isNews(context.actor)],
        sorts: { createdAt: [["n.id", "bigint"]] },
        defaultSort: "-createdAt",
      },
      input,
    );
    return mapPage(page, toView);
  },
});

export const markNoticesRead = command({
  route: "POST /notices/read",
  summary: "Mark your news as read, up to the newest that you saw",
  permission: "account.use",
  input: z.object({ upToId: wholeNumber(1, Number.MAX_SAFE_INTEGER) }),
  async run(context, { upToId }) {
    await context.tx.notice.updateMany({
      where: { userId: context.actor.id, id: { lte: upToId }, waitsOnId: null, readAt: null },
      data: { readAt: new Date() },
    });
    return readCounts(context);
  },
});
