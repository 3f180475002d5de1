// A passbook's entries never move. When twins are merged, and when one of the deleted twin's entries is reversed
// afterwards, money passes between the two records by a pair of new entries.
import { randomUUID } from "node:crypto";
import type { PassbookEntry } from "@/generated/prisma/client";
import type { Kobo } from "@/lib/lending/money";
import { unsafeUnscoped, type Tx } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import type { PassbookName } from "./kinds";
import { postToPassbooks, reversalOf } from "./post";
import { enter, type Holder } from "./record";

interface Carried {
  book: PassbookName;
  amountKobo: Kobo;
  shares: number;
  reason: string;
}

/** It goes through SETTLEMENTS, shares at what was paid for them. */
export async function carry(context: Context, from: Holder, to: Holder, carried: Carried): Promise<void> {
  const { book, amountKobo, shares, reason } = carried;
  const isShares = book === "SHARES";
  const both = { book, on: context.today, amountKobo, account: "SETTLEMENTS", reason };
  await enter(context, from, {
    ...both,
    id: randomUUID(),
    kind: isShares ? "REDEMPTION" : "WITHDRAWAL",
    changeKobo: -amountKobo,
    shareChange: -shares,
    reference: `Merged into ${to.code}`,
  });
  await enter(context, to, {
    ...both,
    id: randomUUID(),
    kind: isShares ? "PURCHASE" : "DEPOSIT",
    changeKobo: amountKobo,
    shareChange: shares,
    reference: `Merged from ${from.code}`,
  });
}

/** The member's own id, or that of the record which was kept when theirs was merged. Call it with no scope bound. */
export async function unsafeKeptId(tx: Tx, memberId: string): Promise<string> {
  const [kept] = await tx.$queryRaw<{ id: string }[]>`
    WITH RECURSIVE merged (id) AS (
      SELECT ${memberId}::uuid
      UNION SELECT CASE id WHEN "memberId" THEN "otherId" ELSE "memberId" END
      FROM merged JOIN "TwinRuling" ON "isMerged" AND id IN ("memberId", "otherId"))
    SELECT id FROM "Member" WHERE id = ANY (ARRAY(SELECT id FROM merged)) AND "deletedAt" IS NULL`;
  return kept?.id ?? memberId;
}

export function keptIdOf({ tx }: Context, memberId: string): Promise<string> {
  return unsafeUnscoped(tx, () => unsafeKeptId(tx, memberId));
}

/** Takes an entry of savings or shares out of its passbook. `holder` is the locked record that has its money now. */
export async function postReversal(
  context: Context,
  entry: PassbookEntry,
  holder: Holder,
  reason: string,
): Promise<void> {
  const undo = (): Promise<unknown> => postToPassbooks(context.tx, [reversalOf(context, entry, reason)]);
  if (entry.memberId === holder.id) return void (await undo());

  const twin = await context.tx.member.findUniqueOrThrow({ where: { id: entry.memberId } });
  const cameIn = entry.changeKobo > 0n;
  const carried = {
    book: entry.book as PassbookName,
    amountKobo: cameIn ? entry.changeKobo : -entry.changeKobo,
    shares: Math.abs(entry.shareChange),
    reason,
  };
  if (cameIn) await carry(context, holder, twin, carried);
  await undo();
  if (!cameIn) await carry(context, twin, holder, carried);
}
