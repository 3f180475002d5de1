import type * as z from "zod";
import { accountPaying } from "@/lib/ledger/accounts";
import { overdraftWarnings } from "@/lib/ledger/balances";
import { payingAccount, receivingAccount } from "@/lib/ledger/money-accounts";
import { guardPayout } from "@/lib/ledger/pay-out";
import { divideHalfEven, toNaira, type Kobo } from "@/lib/lending/money";
import { byId, MAX_AMOUNT_KOBO, reason } from "@/lib/platform/input/fields";
import { command, conflict, invalid, query, requireOn, type Context } from "@/lib/platform/operations";
import { countOf } from "@/lib/platform/text/format";
import { correction, toDetails } from "@/lib/portfolio/corrections/define";
import { lockMember, readMember } from "@/lib/portfolio/members/queries";
import { requireNotClosed } from "@/lib/portfolio/members/switched-off";
import { holdingOf, toHoldingView } from "@/lib/portfolio/passbooks/balances";
import { readEntry } from "@/lib/portfolio/passbooks/entries";
import { enter, firstEntry, subjectOfMember } from "@/lib/portfolio/passbooks/record";
import { toEntryView, type EntryView } from "@/lib/portfolio/passbooks/view";
import { guardReferences } from "@/lib/portfolio/repayments/references";
import { recordSharesSchema } from "./schemas";

type Input = z.output<typeof recordSharesSchema>;

const priceOf = ({ company }: Context): Kobo => BigInt(company.sharePriceKobo ?? 0);

/** What was paid for the shares to be redeemed, at the average of those held. The last ones take all that is left. */
async function costOfRedeeming({ tx }: Context, { memberId, shares }: Input): Promise<Kobo> {
  const held = await holdingOf(tx, memberId, "SHARES");
  if (shares > held.shares)
    throw invalid(
      "shares",
      `That is more than the ${countOf(Number(held.shares), "share")} held.`,
      "INSUFFICIENT_SHARES",
    );
  return divideHalfEven(held.balanceKobo * BigInt(shares), held.shares);
}

async function post(context: Context, input: Input): Promise<EntryView> {
  const { id, kind, shares, method, reference, reason } = input;
  const { money } = context.format;
  const member = await lockMember(context, input.memberId);
  if (kind === "PURCHASE") requireNotClosed(member);
  const priceKobo = priceOf(context);
  if (input.price && input.price !== priceKobo)
    throw conflict("PRICE_CHANGED", `A share now costs ${money(priceKobo)}. Reload, and check the amount.`);
  const amountKobo = priceKobo * BigInt(shares);
  if (amountKobo > MAX_AMOUNT_KOBO)
    throw invalid("shares", `One entry comes to at most ${money(MAX_AMOUNT_KOBO)}.`);
  const movement =
    kind === "PURCHASE"
      ? { shareChange: shares, changeKobo: amountKobo, account: await receivingAccount(context, input) }
      : {
          shareChange: -shares,
          changeKobo: -(await costOfRedeeming(context, input)),
          account: await payingAccount(context, input),
        };
  const entry = { id, kind, on: context.today, amountKobo, priceKobo, method, reference, reason };
  await enter(context, member, { ...entry, ...movement, book: "SHARES" });
  const subject = subjectOfMember(member);
  const asked = { ...input, id: member.id, price: priceKobo, reason: reason ?? "Asked for by the member." };
  const request = { kind: "REDEEM_SHARES", details: toDetails(asked) };
  if (kind === "PURCHASE") await guardReferences(context, [{ ...entry, subject }]);
  else await guardPayout(context, { amountKobo, subject, permission: "shares.record", reason, request });
  return toEntryView(await readEntry(context, "SHARES", id));
}

export const redemption = correction({
  kind: "REDEEM_SHARES",
  input: recordSharesSchema.omit({ memberId: true, kind: true }).extend({ entryId: byId.shape.id, reason }),
  async plan(context, { id: memberId, entryId: id, ...details }) {
    requireOn(context.company, "SHARES");
    const input = { ...details, id, memberId, kind: "REDEMPTION" } as const;
    const subject = subjectOfMember(await lockMember(context, memberId));
    await costOfRedeeming(context, input);
    const amountKobo = priceOf(context) * BigInt(input.shares);
    return {
      subject,
      description: `Redeem ${countOf(input.shares, "share")} for ${context.format.money(amountKobo)}.`,
      amountKobo,
      apply: async () => void (await post(context, input)),
    };
  },
});

export const recordShares = command({
  route: "POST /members/:memberId/shares",
  summary:
    "Record a purchase or a redemption, at today's price. The same id sent again returns the first result",
  permission: "shares.record",
  input: recordSharesSchema,
  creates: true,
  async run(context, input): Promise<EntryView & { warnings: string[] }> {
    const first = await firstEntry(
      context,
      input.id,
      ({ memberId, kind, shareChange, method, account, reference }) =>
        memberId === input.memberId &&
        kind === input.kind &&
        Math.abs(shareChange) === input.shares &&
        method === input.method &&
        (!input.accountId || input.accountId === account) &&
        reference === (input.reference ?? null),
    );
    const entry = first ?? (await post(context, input));
    const isPayout = input.kind === "REDEMPTION";
    return {
      ...entry,
      warnings: isPayout
        ? await overdraftWarnings(context, input.accountId ?? accountPaying(input.method))
        : [],
    };
  },
});

export interface SharesView {
  memberId: string;
  memberName: string;
  shares: number;
  /** What was paid for them. */
  balance: string;
  /** Today's, and what they come to at it. */
  price: string;
  value: string;
  /** The member has left or died, and so buys none. */
  isClosed: boolean;
}

export const getShares = query({
  route: "GET /members/:id/shares",
  summary: "A member's shares: how many, what was paid for them, and their value at today's price",
  permission: "shares.view",
  input: byId,
  keepsPlans: true,
  async run(context, { id }): Promise<SharesView> {
    const { name, closedOn } = await readMember(context, id);
    const {
      balance,
      shares = 0,
      value = "0.00",
    } = toHoldingView(context, "SHARES", await holdingOf(context.tx, id, "SHARES"));
    return {
      memberId: id,
      memberName: name,
      shares,
      balance,
      price: toNaira(priceOf(context)),
      value,
      isClosed: closedOn !== null,
    };
  },
});
