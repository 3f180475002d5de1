import { requestsAMinute } from "@/lib/platform/config/environment";
import { unsafeStatements } from "@/lib/platform/db/pool";
import type { Caller } from "@/lib/platform/operations/context";
import { tooMany } from "@/lib/platform/operations/errors";

interface Tally {
  /** Requests that this copy of the app has not yet told the database of. */
  untold: number;
  /** The count across all copies, when this one last asked. */
  shared: number;
}

/** Those who are not signed in get this share of the limit, for their whole address. */
const ANONYMOUS_SHARE = 0.1;
const MAX_TALLIES = 50_000;

let window = { minute: 0, tallies: new Map<string, Tally>() };

function tallyOf(key: string): Tally {
  const minute = Math.floor(Date.now() / 60_000);
  if (minute !== window.minute || window.tallies.size >= MAX_TALLIES) window = { minute, tallies: new Map() };
  let tally = window.tallies.get(key);
  if (!tally) window.tallies.set(key, (tally = { untold: 0, shared: 0 }));
  return tally;
}

/** Counts in memory, and adds to the shared count once in each hundredth of the limit: most requests cost no query. */
async function count(key: string, limit: number): Promise<void> {
  const tally = tallyOf(key);
  if (tally.shared < limit && ++tally.untold >= limit / 100) {
    const { untold } = tally;
    tally.untold = 0;
    const [row] = await unsafeStatements.$queryRaw<[{ count: number }]>`
      INSERT INTO "Throttle" AS t VALUES (${`rate:${window.minute}:${key}`}, ${untold}, now() + interval '2 minutes')
      ON CONFLICT (key) DO UPDATE SET count = t.count + excluded.count RETURNING count`;
    tally.shared = row.count;
    if (row.count <= limit) return;
  }
  if (tally.shared >= limit)
    throw tooMany(
      `More than ${limit} requests in a minute. Wait a minute, and try again.`,
      60 - ((Date.now() / 1000) % 60),
    );
}

export function countAnonymousRequest({ origin }: Caller): Promise<void> {
  return count(`address:${origin.ip}`, Math.ceil(requestsAMinute() * ANONYMOUS_SHARE));
}

/** Throws a 429 once a session, or an anonymous caller's address, is past its limit for this minute. */
export function countRequest(caller: Caller): Promise<void> {
  const { identity } = caller;
  return identity && "tokenHash" in identity
    ? count(`session:${identity.tokenHash}`, requestsAMinute())
    : countAnonymousRequest(caller);
}
