// A finished report. The screen, the printed page, every export and a snapshot are drawn from this alone.
import type { Day } from "@/lib/lending/days";
import type { Heading, Kind, Value } from "@/lib/platform/text/worksheet";

export interface Figure {
  key: string;
  label: string;
  kind: Kind;
  value: Value;
  /** The page that lists what is behind it. */
  href?: string;
  note?: string;
  before?: Before;
}

/** A figure as it was in the period before. */
export interface Before {
  value: Value;
  /** That period, or the day on which it ended, in words. */
  label: string;
  /** Neither, when nothing has changed or when more is no better than less. */
  change: "better" | "worse" | "neither";
}

export interface Row {
  id: string;
  /** By column key, as are the links. */
  values: Record<string, Value>;
  links: Record<string, string>;
}

/** What a table's row ids name, when that is a record which can leave a supervisor's scope. */
export type Subject = "staff" | "union" | "member" | "loan" | "sign";

export interface Table {
  key: string;
  title: string;
  note?: string;
  about?: Subject;
  /** A column that `isFixed` cannot be sorted by. */
  columns: (Heading & { key: string; isFixed?: boolean })[];
  rows: Row[];
  /** How many rows come before these, on a later page. */
  offset?: number;
  /** More than `rows` holds when a long table was cut short. */
  rowCount: number;
  total?: Row;
}

/** A picture of some of a table's columns, labelled by its first: upright along time, or sideways to compare. */
export interface Chart {
  title: string;
  kind: "columns" | "bars";
  table: string;
  series: string[];
  /** The rows to draw, while its table is sorted or paged and so would put time out of order. */
  rows?: Row[];
}

export interface Findings {
  /** What it was narrowed to that only its builder can name, such as an account. It joins the caption. */
  subject?: string;
  figures: Figure[];
  charts: Chart[];
  tables: Table[];
}

export interface Report extends Omit<Findings, "subject"> {
  name: string;
  title: string;
  /** The dates and filters, in words. */
  caption: string;
  /** Null for a report of one day. */
  from: Day | null;
  to: Day;
  /** Its days are all in closed months. A snapshot saved by an earlier release does not say. */
  isClosed?: boolean;
}

/** The most rows of a long table that a screen, a PDF or a snapshot takes. */
export const MAX_SHOWN_ROWS = 1000;

/** The id of a row that sums up what has no record, or none that the reader may know. */
export const UNNAMED = "other";
