// The columns that a person has chosen are a cookie, so that the server draws each list with them from the start.

/** By the list's label and the column's header: shown or not. It holds only what differs from the usual. */
export type ColumnChoices = Record<string, Record<string, boolean> | undefined>;

/** Browsers drop a cookie of 4 KB, and send this one with every request. */
const MAX_LENGTH = 2000;

export function columnCookieName(viewerId: string): string {
  return `columns-${viewerId}`;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A cookie that is missing or spoilt is no choice at all. */
export function decodeChoices(value = ""): ColumnChoices {
  try {
    const lists: unknown = JSON.parse(decodeURIComponent(value));
    if (!isRecord(lists)) return {};
    return Object.fromEntries(Object.entries(lists).filter(([, list]) => isRecord(list))) as ColumnChoices;
  } catch {
    return {};
  }
}

/** When they do not all fit, the lists that were changed longest ago are forgotten. */
export function encodeChoices(choices: ColumnChoices): string {
  const lists = Object.entries(choices).filter(([, list]) => list && Object.keys(list).length > 0);
  const value = encodeURIComponent(JSON.stringify(Object.fromEntries(lists)));
  return value.length <= MAX_LENGTH ? value : encodeChoices(Object.fromEntries(lists.slice(1)));
}
