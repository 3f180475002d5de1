// One admin could switch messages off, take money, and switch them on again. So everyone who oversees is told at once.
import type { SmsGateway } from "@/generated/prisma/client";
import type { Context } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { tellAdminsAndAuditors } from "@/lib/platform/safeguards/loosened";
import { show } from "@/lib/platform/safeguards/trip";
import { TEMPLATES, type TemplateKey } from "./wording/templates";

export const messagesSilenced: Safeguard = {
  key: "messagesSilenced",
  title: "Text messages cut back",
  watches:
    "Text messages are switched off, capped lower, sent through another account, or give another office number, or one that could report a theft is reworded. Every admin and auditor is told.",
  why: "A member who hears nothing cannot say that their money was taken, or was never recorded.",
};

export async function showSilencing(context: Context, what: string): Promise<void> {
  show(context, messagesSilenced, { what, subject: { label: "SMS settings", href: "/settings/sms" } });
  await tellAdminsAndAuditors(
    context,
    `${context.actor.name}: ${what}`,
    "/reports/signs?safeguard=messagesSilenced",
  );
}

/** A higher price reaches the cap sooner, just as a lower cap does. */
function allowsFewer(before: SmsGateway, after: SmsGateway): boolean {
  if (after.monthlyCapKobo === null) return false;
  if (before.monthlyCapKobo === null) return true;
  return after.monthlyCapKobo < before.monthlyCapKobo || after.segmentPriceKobo > before.segmentPriceKobo;
}

/** Shows each new option by which fewer witnesses would be told. Reminders make nobody a witness. */
export async function showSilencingOptions(
  context: Context,
  before: SmsGateway,
  after: SmsGateway,
): Promise<void> {
  const { money } = context.format;
  const cap = `${money(after.monthlyCapKobo ?? 0n)} a month, at ${money(after.segmentPriceKobo)} a segment`;
  const cuts = [
    allowsFewer(before, after) && `Text messages now stop at ${cap}.`,
    before.sendsNothingRecorded &&
      !after.sendsNothingRecorded &&
      "Members are no longer told when nothing was recorded for them.",
    before.sendsPasswordChanged &&
      !after.sendsPasswordChanged &&
      "Staff are no longer told by SMS of a changed password.",
  ];
  for (const what of cuts) if (what) await showSilencing(context, what);
}

/** A member expects these, or loses nothing without them. The rest may be their only word of a theft. */
const HARMLESS_TO_REWORD: TemplateKey[] = ["payment", "deposit", "sharesBought", "held", "reminder", "test"];

/** "We paid you" could be reworded as "We got", or the frame could name a number of the thief's. */
export async function showRewording(context: Context, key: TemplateKey, body: string): Promise<void> {
  if (HARMLESS_TO_REWORD.includes(key)) return;
  await showSilencing(context, `The text message “${TEMPLATES[key].name}” now reads: ${body}`);
}
