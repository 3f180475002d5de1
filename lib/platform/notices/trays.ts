// The inbox has a tray for each kind of thing that can wait for someone. Features declare them under `waiting`.
import type { Sql } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import type { Permission } from "@/lib/policy/permissions";

interface TrayBase {
  key: string;
  /** Plural, and says what to do: "Loans to approve". */
  title: string;
  /** Lower comes first. */
  order: number;
  /** The page where many are dealt with at once. It may also hold some that wait for other people. */
  page: { label: string; href: string };
  /** It is looked over in one's own time, and nobody's work is held up by it. */
  isChore?: boolean;
}

/** Holds the notices with a `waitsOnId` whose address starts with `noticesTo`. The longest match takes each. */
export interface NoticeTray extends TrayBase {
  noticesTo: string;
}

/** Holds the rows of a query. It runs with every page that is opened, so it must read only a few rows, by an index. */
export interface QueryTray extends TrayBase {
  permission: Permission;
  /** What waits for the actor, within their scope. Its columns are id, title, href, amountKobo and createdAt. */
  rows: (context: Context) => Sql | Promise<Sql>;
  /** The query reads what row-level security hides, so its own filter is the only one. */
  unsafeUnscoped?: boolean;
}

export type Tray = NoticeTray | QueryTray;

declare module "@/lib/platform/features/feature" {
  interface Declarations {
    waiting: Tray;
  }
}
