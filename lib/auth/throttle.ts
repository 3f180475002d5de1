import { unsafeDatabase } from "@/lib/db/client";
import { tooMany } from "@/lib/operation/errors";
import { hashToken } from "./tokens";

export interface Limit {
  key: string;
  /** Failures allowed in one window. */
  max: number;
}

const WINDOW_MINUTES = 15;

/** Keys are hashed, because people type passwords into the email box. */
const storedKeys = (limits: Limit[]): string[] => limits.map(({ key }) => hashToken(key));

async function requireBelow(limits: Limit[]): Promise<void> {
  const keys = storedKeys(limits);
  const [row] = await unsafeDatabase().$queryRaw<{ minutes: number | null }[]>`
    SELECT ceil(extract(epoch FROM max("resetsAt") - now()) / 60)::int AS minutes
    FROM "Throttle" JOIN unnest(${keys}::text[], ${limits.map(({ max }) => max)}::int[]) AS given (key, max) USING (key)
    WHERE count >= max AND "resetsAt" > now()`;
  if (row?.minutes)
    throw tooMany(
      `Too many failed attempts. Try again in ${row.minutes} minute${row.minutes > 1 ? "s" : ""}.`,
    );
}

async function countFailure(limits: Limit[]): Promise<void> {
  await unsafeDatabase().$executeRaw`
    INSERT INTO "Throttle" AS t SELECT key, 1, now() + make_interval(mins => ${WINDOW_MINUTES})
    FROM unnest(${storedKeys(limits)}::text[]) AS key ORDER BY key
    ON CONFLICT (key) DO UPDATE SET
      count = CASE WHEN t."resetsAt" > now() THEN t.count + 1 ELSE 1 END,
      "resetsAt" = CASE WHEN t."resetsAt" > now() THEN t."resetsAt" ELSE excluded."resetsAt" END`;
}

/** Runs a guess at a secret, which returns null when it is wrong. Only failures count against the limits. */
export async function throttled<Result>(
  limits: Limit[],
  guess: () => Promise<Result | null>,
): Promise<Result | null> {
  await requireBelow(limits);
  const result = await guess();
  // Checked again, so that a burst of guesses sent at once learns nothing past the limit.
  await requireBelow(limits);
  if (result === null) await countFailure(limits);
  return result;
}
