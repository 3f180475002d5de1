import type { Company } from "@/generated/prisma/client";
import { addDays } from "@/lib/lending/days";
import type { Context } from "@/lib/platform/operations";
import { showLoosened } from "@/lib/platform/safeguards/loosened";
import { showSilencing } from "@/lib/platform/sms/silencing";
import { countOf } from "@/lib/platform/text/format";

const DAYS_OF_PRICES = 90;
/** More than this would pay someone to buy shares just before it, and redeem them just after. */
const USUAL_RISE_PERCENT = 10;
const USUAL_CLOSED_WEEKDAYS = 3;

/** It goes by the lowest recent price, so that several small rises hide nothing. */
async function isSharePriceRaised({ tx, today }: Context, before: Company, after: Company): Promise<boolean> {
  if ((after.sharePriceKobo ?? 0) <= (before.sharePriceKobo ?? Infinity)) return false;
  const [{ isRaised }] = await tx.$queryRaw<[{ isRaised: boolean }]>`
    SELECT ${after.sharePriceKobo}::numeric * 100 > ${100 + USUAL_RISE_PERCENT}::int * least(${before.sharePriceKobo}::numeric, min((before ->> 'sharePrice')::numeric * 100)) AS "isRaised"
    FROM "AuditEntry" WHERE "recordId" = 'company' AND "createdAt" > ${addDays(today, -DAYS_OF_PRICES)}::date`;
  return isRaised;
}

/** Raises a sign for each way in which the company's settings now allow more. */
export async function showLoosenings(context: Context, before: Company, after: Company): Promise<void> {
  const limit = context.format.money(BigInt(after.payoutLimitKobo));
  const loosenings = [
    before.safeguardsEnabled && !after.safeguardsEnabled && "turns safeguards off",
    after.payoutLimitKobo > before.payoutLimitKobo && `raises what one person may pay out alone to ${limit}`,
    after.backdateDays > before.backdateDays &&
      `lets money be dated ${countOf(after.backdateDays, "day")} back`,
    after.adminSelfApproval && !before.adminSelfApproval && "lets admins approve their own work",
    before.verifiedMembersOnly && !after.verifiedMembersOnly && "lets unverified members borrow",
    (await isSharePriceRaised(context, before, after)) &&
      `raises the price of a share by more than ${USUAL_RISE_PERCENT}%`,
    after.closedWeekdays.length > Math.max(before.closedWeekdays.length, USUAL_CLOSED_WEEKDAYS) &&
      `closes ${after.closedWeekdays.length} days of each week, which puts due dates off`,
    after.timeZone !== before.timeZone &&
      "changes the time zone, which can start a new day for the payout limit",
  ];
  for (const how of loosenings) if (how) await showLoosened(context, how);
  if (after.sendsSms && before.phone && after.phone !== before.phone)
    await showSilencing(context, `Text messages no longer give ${before.phone} as the office's number.`);
}
