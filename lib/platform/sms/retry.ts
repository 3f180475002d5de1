import * as z from "zod";
import { sql, type Sql } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { command, conflict, found, type Context } from "@/lib/platform/operations";
import { phoneText } from "@/lib/platform/text/format";
import { SMS_OUTBOX } from "./deliver";
import { requireGateway } from "./gateway";

/**
 * A message about a meeting is true only on its own day, and a test is simply made again.
 * A number that a member has left may be someone else's.
 */
export const MAY_RETRY = sql`(status IN ('FAILED', 'UNKNOWN', 'DROPPED') AND kind NOT IN ('reminder', 'nothingRecorded', 'test')
  AND ("memberId" IS NULL OR kind = 'phoneChanged' OR EXISTS (SELECT FROM "Member" told WHERE told.id = "memberId" AND told.phone = "toPhone")))`;

/** What may be queued again in bulk: recent messages that the provider certainly never took. */
export const MAY_RETRY_UNSEEN = sql`(${MAY_RETRY} AND status <> 'UNKNOWN' AND "providerId" IS NULL AND "createdAt" > now() - interval '7 days')`;

function queueAgain({ tx }: Context, which: Sql): Promise<number> {
  return tx.$executeRaw`
    UPDATE "Sms" SET status = 'QUEUED', attempts = 0, error = NULL, text = NULL, "providerId" = NULL, "sentAt" = NULL,
      "runAt" = now(), "expiresAt" = DEFAULT WHERE ${which}`;
}

export const retrySms = command({
  route: "POST /sms/:id/retry",
  summary: "Queue a text message again. One whose fate is unknown may then arrive twice",
  permission: "settings.manage",
  input: byId,
  async run(context, { id }) {
    const { toPhone, status } = found(await context.tx.sms.findUnique({ where: { id } }), "message");
    await requireGateway(context);
    if ((await queueAgain(context, sql`id = ${id}::uuid AND ${MAY_RETRY}`)) === 0)
      throw conflict(
        "WRONG_STATUS",
        "Only a message that may not have arrived can be sent again, and no test, message about a meeting, or message to a number that has since changed.",
      );
    context.audit("sms.retried", { record: { id, label: `To ${phoneText(toPhone)}` }, before: { status } });
    return { id, status: "QUEUED" };
  },
});

export const retryAllSms = command({
  route: "POST /sms/retry",
  summary: "End any pause, and queue again the last week's messages that the provider never took",
  permission: "settings.manage",
  input: z.object({}),
  async run(context) {
    await requireGateway(context);
    const queued = await queueAgain(context, MAY_RETRY_UNSEEN);
    await SMS_OUTBOX.resume(context.tx);
    context.audit("sms.allRetried", { after: { queued } });
    return { queued };
  },
});
