// Hands one message to the provider, and keeps the month's account of what that costs.
import type { Company, Sms, SmsGateway, SmsLanguage } from "@/generated/prisma/client";
import { startOfMonth } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import { unsafeDatabase } from "@/lib/platform/db";
import { unsafeStatements } from "@/lib/platform/db/pool";
import { todayFor } from "@/lib/platform/operations";
import { storableText } from "@/lib/platform/outbox/outbox";
import { accountOf, isDemoOutbox, providerOf } from "./gateway";
import type { Outcome } from "./providers/provider";
import { putIntoWords, type Unworded } from "./put-into-words";
import { sizeOf } from "./wording/segments";

const MAX_ID_LENGTH = 200;

export interface Setup {
  gateway: SmsGateway;
  company: Company;
  languages: SmsLanguage[];
}

export interface Attempt {
  kind: Outcome["kind"] | "overCap";
  /** What to store of the message, if this try is its last. */
  result: Pick<Sms, "status" | "error"> &
    Partial<Pick<Sms, "text" | "segments" | "costKobo" | "providerId" | "sentAt">>;
}

/** Null when no provider is set. */
export async function readSetup(): Promise<Setup | null> {
  const db = unsafeDatabase();
  const gateway = await db.smsGateway.findFirst();
  return (
    gateway && {
      gateway,
      company: await db.company.findFirstOrThrow(),
      languages: await db.smsLanguage.findMany(),
    }
  );
}

/** Adds to this month's spending, unless that would pass the limit. One statement, so that copies of the app cannot pass it together. */
async function spend(
  month: string,
  segments: number,
  costKobo: Kobo,
  limitKobo: Kobo | null,
): Promise<boolean> {
  const changed = await unsafeStatements.$executeRaw`/* prepared */
    INSERT INTO "SmsMonth" AS m SELECT ${month}::date, ${Math.sign(segments)}::int, ${segments}::int, ${costKobo}::bigint
    WHERE (${costKobo}::bigint > ${limitKobo}::bigint) IS NOT TRUE
    ON CONFLICT ("startsOn") DO UPDATE SET messages = m.messages + excluded.messages,
      segments = m.segments + excluded.segments, "costKobo" = m."costKobo" + excluded."costKobo"
    WHERE (m."costKobo" + excluded."costKobo" > ${limitKobo}::bigint) IS NOT TRUE`;
  return changed > 0;
}

export async function transmit(
  { gateway, company, languages }: Setup,
  sms: Unworded & Pick<Sms, "toPhone">,
  limitKobo: Kobo | null,
): Promise<Attempt> {
  const text = putIntoWords(sms, company, languages);
  const { segments, costlyCharacters } = sizeOf(text);
  const costKobo = gateway.segmentPriceKobo * BigInt(segments);
  const month = startOfMonth(todayFor(company));
  if (!(await spend(month, segments, costKobo, limitKobo)))
    return {
      kind: "overCap",
      result: { status: "DROPPED", error: "The monthly cap on spending is reached" },
    };
  const paidFor = { text, segments, costKobo };
  if (isDemoOutbox(gateway)) return { kind: "accepted", result: { ...paidFor, status: "DEMO", error: null } };

  const account = accountOf(gateway);
  const message = { to: sms.toPhone, text, isUnicode: costlyCharacters.length > 0 };
  const outcome = "kind" in account ? account : await providerOf(gateway).send(account, message);
  const { kind } = outcome;
  if (kind === "accepted") {
    const providerId = outcome.providerId && storableText(outcome.providerId.slice(0, MAX_ID_LENGTH));
    return { kind, result: { ...paidFor, status: "SENT", error: null, providerId, sentAt: new Date() } };
  }
  const error = storableText(outcome.reason);
  if (kind === "unknown") return { kind, result: { ...paidFor, status: "UNKNOWN", error } };
  await spend(month, -segments, -costKobo, null);
  return { kind, result: { status: "FAILED", error } };
}
