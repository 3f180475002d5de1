// What the queues of mail and of text messages share. A short lease, not an open transaction, keeps two copies of
// the app off one message: a slow server then holds no lock that a restore or a migration would wait for.
import { setTimeout as sleep } from "node:timers/promises";
import { asJson, raw, sql, type Sql, type Tx } from "@/lib/platform/db";
import { unsafeStatements as db } from "@/lib/platform/db/pool";

/** Renewed every minute for as long as the other side keeps us waiting. */
const LEASE = sql`now() + interval '5 minutes'`;
const MAX_ERROR_LENGTH = 400;

interface Message {
  id: string;
  attempts: number;
}

/** `wasInterrupted`: whoever last held it stopped without saying what became of it. */
export type Claimed<Row> = Row & { wasInterrupted: boolean };

/** Another server's words, as they can be stored. */
export function storableText(text: string): string {
  return [...text.replace(/[^\P{Cc}\n]|\p{Cs}/gu, " ")].slice(0, MAX_ERROR_LENGTH).join("");
}

export class Outbox<Row extends Message> {
  private readonly messages: Sql;
  private readonly settings: Sql;
  private readonly order: Sql;

  /** It takes the table of messages, the one-row table that holds the pause, and what sorts urgent messages first. */
  constructor(names: { messages: string; settings: string; order: string }) {
    this.messages = raw(`"${names.messages}"`);
    this.settings = raw(`"${names.settings}"`);
    this.order = raw(names.order);
  }

  /** The second's allowance is for a `runAt` set by the app's clock, which may run a little ahead. */
  async claim(): Promise<Claimed<Row> | undefined> {
    const [message] = await db.$queryRaw<Claimed<Row>[]>`/* prepared */
      WITH next AS MATERIALIZED (
        SELECT id, "leasedUntil" IS NOT NULL AS "wasInterrupted" FROM ${this.messages}
        WHERE status = 'QUEUED' AND "runAt" <= now() + interval '1 second' AND coalesce("leasedUntil" < now(), true)
          AND NOT EXISTS (SELECT FROM ${this.settings} WHERE "pausedUntil" > now())
        ORDER BY ${this.order}, "runAt" LIMIT 1 FOR UPDATE SKIP LOCKED)
      UPDATE ${this.messages} m SET attempts = attempts + 1, "leasedUntil" = ${LEASE} FROM next WHERE m.id = next.id
      RETURNING m.*, next."wasInterrupted"`;
    return message;
  }

  /** Keeps a claimed message's lease for as long as `work` takes. */
  async holding<Result>({ id, attempts }: Message, work: () => Promise<Result>): Promise<Result> {
    const renew = (): void =>
      void db.$executeRaw`
        UPDATE ${this.messages} SET "leasedUntil" = ${LEASE}
        WHERE id = ${id}::uuid AND attempts = ${attempts} AND "leasedUntil" IS NOT NULL`.catch(
        () => undefined,
      );
    const heartbeat = setInterval(renew, 60_000);
    return work().finally(() => clearInterval(heartbeat));
  }

  /** Stores what became of a claimed message, and ends its lease. It outlasts a restart of the database. */
  async record({ id, attempts }: Message, outcome: Partial<Row>): Promise<void> {
    const json = asJson({ ...outcome, leasedUntil: null });
    const columns = raw(
      Object.keys(JSON.parse(json) as object)
        .map((name) => `"${name}"`)
        .join(),
    );
    for (let triesLeft = 60; ; triesLeft -= 1) {
      try {
        await db.$executeRaw`/* prepared */
          UPDATE ${this.messages} SET (${columns}) = (SELECT ${columns} FROM json_populate_record(NULL::${this.messages}, ${json}::json))
          WHERE id = ${id}::uuid AND attempts = ${attempts}`;
        return;
      } catch (error) {
        if (triesLeft === 0) throw error;
        await sleep(1000);
      }
    }
  }

  /** When the fault is the other side's, the whole queue waits. Returns when the pause ends. */
  async pause(seconds: number, reason: string | null): Promise<Date | undefined> {
    const [paused] = await db.$queryRaw<{ pausedUntil: Date }[]>`
      UPDATE ${this.settings} SET "pauseReason" = ${reason}, "pausedUntil" = now() + make_interval(secs => ${seconds})
      RETURNING "pausedUntil"`;
    return paused?.pausedUntil;
  }

  /** Ends a pause, and every message's own wait. */
  async resume(tx: Tx): Promise<void> {
    await tx.$executeRaw`UPDATE ${this.settings} SET "pausedUntil" = NULL, "pauseReason" = NULL`;
    await tx.$executeRaw`UPDATE ${this.messages} SET "runAt" = now() WHERE status = 'QUEUED' AND "runAt" > now()`;
  }
}

/** The pause as the settings page shows it. Null when there is none. */
export function pauseOf(
  settings: { pausedUntil: Date | null; pauseReason: string | null } | null,
): { until: string; reason: string | null } | null {
  if (!settings?.pausedUntil || settings.pausedUntil <= new Date()) return null;
  return { until: settings.pausedUntil.toISOString(), reason: settings.pauseReason };
}
