// Reads the trays that features declare. A count and its list come from the same rows, so they cannot disagree.
import { toNaira, type Kobo } from "@/lib/lending/money";
import { sql, unsafeUnscoped, type Sql } from "@/lib/platform/db";
import { declared } from "@/lib/platform/features/feature";
import type { NoticeTray, QueryTray, Tray } from "@/lib/platform/notices/trays";
import type { Context } from "@/lib/platform/operations";
import { can } from "@/lib/policy/permissions";
import { isNews, NOTICES, waitsFor } from "./notice-scope";

export const MOST_LISTED = 100;

export interface TrayCount {
  key: string;
  title: string;
  count: number;
  page: { label: string; href: string };
}

export interface WaitingItem {
  id: string;
  title: string;
  href: string;
  amount: string | null;
  createdAt: string;
}

export interface TrayView extends TrayCount {
  items: WaitingItem[];
}

interface CountRow {
  tray: string;
  count: number;
}

type ItemRow = CountRow &
  Pick<WaitingItem, "id" | "title" | "href"> & { amountKobo: Kobo | null; createdAt: Date };

const holdsNotices = (tray: Tray): tray is NoticeTray => "noticesTo" in tray;

/** The trays in which something could wait for the actor, in order. */
export function traysFor({ actor }: Context): Tray[] {
  return declared("waiting")
    .filter((tray) => holdsNotices(tray) || can(actor, tray.permission))
    .sort((a, b) => a.order - b.order);
}

/** One record counts once, although it may wait both for its deciders and for the admins. */
function noticeRows({ actor }: Context): Sql {
  const tray = declared("waiting")
    .filter(holdsNotices)
    .sort((a, b) => b.noticesTo.length - a.noticesTo.length)
    .map(({ key, noticesTo }) => sql`WHEN starts_with(n.href, ${noticesTo}) THEN ${key}::text`)
    .reduce((cases, next) => sql`${cases} ${next}`);
  return sql`
    SELECT DISTINCT ON (n."waitsOnId") CASE ${tray} END AS tray, n.id::text, n.title, n.href,
      NULL::bigint AS "amountKobo", n."createdAt"
    FROM ${NOTICES} WHERE ${waitsFor(actor)} ORDER BY n."waitsOnId", n.id`;
}

async function queryRows(context: Context, { key, rows }: QueryTray): Promise<Sql> {
  return sql`SELECT ${key}::text AS tray, id::text, title::text, href::text, "amountKobo"::bigint, "createdAt"::timestamptz
    FROM (${await rows(context)}) own`;
}

/** Runs `select` over the trays' rows: one statement under row-level security, and one for any that go round it. */
async function overRows<Row>(context: Context, trays: Tray[], select: (rows: Sql) => Sql): Promise<Row[]> {
  const run = (parts: Sql[]): Promise<Row[]> => {
    const rows = parts.map((part) => sql`(${part})`).reduce((all, next) => sql`${all} UNION ALL ${next}`);
    return context.tx.$queryRaw<Row[]>`/* prepared */ ${select(rows)}`;
  };
  const scoped = trays.some(holdsNotices) ? [noticeRows(context)] : [];
  const unscoped: Sql[] = [];
  for (const tray of trays)
    if (!holdsNotices(tray)) (tray.unsafeUnscoped ? unscoped : scoped).push(await queryRows(context, tray));
  return [
    ...(scoped.length > 0 ? await run(scoped) : []),
    ...(unscoped.length > 0 ? await unsafeUnscoped(context.tx, () => run(unscoped)) : []),
  ];
}

function countsOf(trays: Tray[], rows: CountRow[]): TrayCount[] {
  return trays.flatMap(({ key, title, page }) => {
    const row = rows.find(({ tray }) => tray === key);
    return row ? [{ key, title, count: row.count, page }] : [];
  });
}

/** Empty trays are left out. */
export async function countTrays(context: Context, trays: Tray[]): Promise<TrayCount[]> {
  const select = (rows: Sql): Sql => sql`SELECT tray, count(*)::int FROM (${rows}) w GROUP BY tray`;
  return countsOf(trays, await overRows<CountRow>(context, trays, select));
}

function toItem({ id, title, href, amountKobo, createdAt }: ItemRow): WaitingItem {
  return {
    id,
    title,
    href,
    amount: amountKobo ? toNaira(amountKobo) : null,
    createdAt: createdAt.toISOString(),
  };
}

/** Each tray that holds anything, with the `limit` that have waited longest in it. */
export async function readTrays(context: Context, trays: Tray[], limit: number): Promise<TrayView[]> {
  const select = (rows: Sql): Sql => sql`
    SELECT * FROM (
      SELECT *, count(*) OVER (PARTITION BY tray)::int AS count,
        row_number() OVER (PARTITION BY tray ORDER BY "createdAt", id)::int AS place
      FROM (${rows}) w) ranked
    WHERE place <= ${limit}::int ORDER BY place`;
  const rows = await overRows<ItemRow>(context, trays, select);
  return countsOf(trays, rows).map((counted) => ({
    ...counted,
    items: rows.filter(({ tray }) => tray === counted.key).map(toItem),
  }));
}

export function totalOf(trays: TrayCount[]): number {
  return trays.reduce((total, { count }) => total + count, 0);
}

export async function countUnread({ tx, actor }: Context): Promise<number> {
  const [{ count }] = await tx.$queryRaw<[{ count: number }]>`/* prepared */
    SELECT count(*)::int FROM ${NOTICES} WHERE n."readAt" IS NULL AND ${isNews(actor)}`;
  return count;
}
