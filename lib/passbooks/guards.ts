// What members hold must never drop out of sight.
import { countOf, formatterFor } from "@/lib/company/format";
import { HELD_ROWS } from "@/lib/collections/suspense";
import type { Kobo } from "@/lib/lending/money";
import type { Context } from "@/lib/operation/context";
import { conflict } from "@/lib/operation/errors";
import { FEATURES, type Switches } from "@/lib/policy/features";
import { holdingOf } from "./balances";
import { BOOK_NAMES, BOOKS } from "./books";

export async function requireEmptyIfSwitchedOff({ tx, company }: Context, wanted: Switches): Promise<void> {
  for (const book of BOOK_NAMES) {
    const { setting } = FEATURES[book];
    if (wanted[setting] !== false) continue;
    // Waits for entries that are under way, and holds back new ones until the switch is committed.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('potters.passbooks'))`;
    const [{ members, kobo }] = await tx.$queryRaw<[{ members: number; kobo: Kobo }]>`
      SELECT count(*)::int AS members, sum("balanceKobo")::bigint AS kobo FROM "Passbook"
      WHERE book = ${book} AND ("balanceKobo" > 0 OR shares > 0)`;
    if (members === 0) continue;
    const held = `${countOf(members, "member still holds", "members still hold")} ${formatterFor(company).money(kobo)}`;
    throw conflict("IN_USE", `${held} in ${BOOKS[book].path}. Pay that out before switching off.`, setting);
  }
}

/** For a locked member who is about to be deleted. */
export async function requireNothingOwedTo(
  { tx, company }: Context,
  { id, name }: { id: string; name: string },
): Promise<void> {
  const { money } = formatterFor(company);
  const [{ balanceKobo }, { shares }] = [
    await holdingOf(tx, id, "SAVINGS"),
    await holdingOf(tx, id, "SHARES"),
  ];
  const [waiting] = await tx.$queryRaw<{ amountKobo: Kobo; loanId: string | null }[]>`
    SELECT h."amountKobo", h."loanId" FROM ${HELD_ROWS}
    WHERE r.id IS NULL AND (h."memberId" = ${id}::uuid OR h."loanId" IN (SELECT id FROM "Loan" WHERE "memberId" = ${id}::uuid))
    LIMIT 1`;
  const owed = [
    balanceKobo > 0n && `${money(balanceKobo)} in savings`,
    shares > 0n && countOf(Number(shares), "share"),
    waiting && `a ${waiting.loanId ? "payment" : "deposit"} of ${money(waiting.amountKobo)} in suspense`,
  ].filter((part) => typeof part === "string");
  if (owed.length > 0)
    throw conflict(
      "IN_USE",
      `${name} has ${new Intl.ListFormat("en-GB").format(owed)}, and cannot be deleted.`,
    );
}
