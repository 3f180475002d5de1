// The safeguards on the company's cash, and on the cash that staff hold.
import type { CashMovement } from "@/generated/prisma/client";
import { isMissingFromStatement } from "@/lib/ledger/confirmation";
import { daysBetween, toDay } from "@/lib/lending/days";
import { asJson, sql, unsafeQuery, type Sql } from "@/lib/platform/db";
import { forbidden, type Context } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { show, trip, type Finding } from "@/lib/platform/safeguards/trip";
import { countOf } from "@/lib/platform/text/format";
import { isAdmin } from "@/lib/policy/roles";
import { shortages } from "./shortages";
import type { MovementRow } from "./view";

export const CASH_MOVEMENTS = { label: "Cash movements", href: "/cash/movements" };
const HANDOVERS_WATCHED = 3;

export const bankingWithoutSlip: Safeguard = {
  key: "bankingWithoutSlip",
  title: "Bankings with no slip",
  watches: "Cash is banked with no slip's reference, or with that of an earlier banking.",
  why: "The till can be emptied, and the books say that it went to the bank.",
  stop: {
    rule: "A new slip's reference is required.",
    wayForward: "Enter the reference on this banking's slip.",
    field: "reference",
  },
};

export const oldCashEntry: Safeguard = {
  key: "oldCashEntry",
  title: "Cash entries dated far back",
  watches: "A banking, a transfer or a record of funds is dated further back than the company's limit.",
  why: "Nobody looks again at an old day's cash.",
  stop: {
    rule: "The back-dating limit holds for everyone.",
    wayForward: "Enter it under today's date, and give the real one in the note.",
    field: "on",
  },
};

export const countReversed = {
  key: "countReversed",
  title: "Counts reversed",
  watches: "A counted handover is reversed, or a record of funds put in or of cash drawn from the bank.",
  why: "The cash leaves the till's books, and whoever handed it over owes it again.",
  stop: {
    rule: "Only the counter or an admin reverses a count.",
    wayForward: "Ask whoever counted it, or an admin.",
  },
} satisfies Safeguard;

export const notOnStatement: Safeguard = {
  key: "notOnStatement",
  title: "Not on the bank's statement",
  watches: "A transfer or a banking is still unmatched when the statement has passed its date.",
  why: "The books say that this money reached the bank, and the bank does not.",
  standing: () => sql`
    SELECT e."sourceId" AS id, e."enteredById" AS "staffId", e."amountKobo", e."loanId", e."memberId", e."on" + time '12:00' AS "createdAt",
      'No statement shows this money' || coalesce(', with the reference ' || e.reference, '') || '.' AS what,
      coalesce((SELECT "firstName" || ' ' || "lastName" FROM "Member" WHERE id = e."memberId"), initcap(replace(e.kind, '_', ' '))) AS label,
      coalesce('/loans/' || e."loanId", '/members/' || e."memberId", '/cash/movements') AS href
    FROM "BankEntry" e WHERE e."lineId" IS NULL AND e."needsConfirming" AND e."amountKobo" > 0 AND ${isMissingFromStatement(`e."sourceId"`)}
      AND e."on" < (SELECT max("lastOn") FROM "BankStatement" WHERE "removedAt" IS NULL)`,
};

/** Rows of ("staffId", kobo, since) as a person's standing sign. Its id lasts for as long as `since` does. */
function aboutHolder(what: string, rows: Sql): Sql {
  return sql`
    SELECT md5(held."staffId"::text || since::text)::uuid AS id, held."staffId", kobo AS "amountKobo", NULL AS "loanId", NULL AS "memberId",
      since + time '12:00' AS "createdAt", ${what}::text AS what, u."firstName" || ' ' || u."lastName" AS label, '/cash/staff/' || u.id AS href
    FROM (${rows}) held JOIN "User" u ON u.id = held."staffId"`;
}

export const shortage: Safeguard = {
  key: "shortage",
  title: "Shortages",
  watches: "A handover is counted short, until that is repaid or written off.",
  why: "Handing over newer cash does not bring the missing cash back.",
  async standing(context) {
    const open = [...(await shortages(context))].map(([staffId, { kobo, since }]) => ({
      staffId,
      kobo,
      since,
    }));
    return aboutHolder(
      "A handover was short, and that has not been repaid.",
      sql`SELECT * FROM json_to_recordset(${asJson(open)}::json) AS open ("staffId" uuid, kobo bigint, since date)`,
    );
  },
};

export const cashKeptBack: Safeguard = {
  key: "cashKeptBack",
  title: "Cash kept back",
  watches: `Each of someone's last ${HANDOVERS_WATCHED} handovers declared less than they held.`,
  why: "A sum that is never handed over looks new for ever, because newer cash stands in for it.",
  standing: async (context) =>
    aboutHolder(
      `Their last ${HANDOVERS_WATCHED} handovers each left at least this much in their hand.`,
      sql`SELECT u.id AS "staffId", min("inHandKobo" - "declaredKobo") AS kobo, min("on") AS since FROM "User" u, LATERAL (
        SELECT * FROM "CashMovement" WHERE "staffId" = u.id AND kind = 'HANDOVER' AND status = 'POSTED'
        ORDER BY sequence DESC LIMIT ${HANDOVERS_WATCHED}) latest
      WHERE u.id <> ALL (${[...(await shortages(context)).keys()]}::uuid[])
      GROUP BY u.id HAVING count(*) = ${HANDOVERS_WATCHED} AND min("inHandKobo" - "declaredKobo") > 0`,
    ),
};

/** Its holder stands as the officer, so that their supervisor counts as a second person. */
export function aboutMovement({ staffId, staffName, declaredKobo }: MovementRow): Omit<Finding, "what"> {
  const subject = { label: `${staffName}'s cash`, href: `/cash/staff/${staffId}`, officerId: staffId };
  return { subject, amountKobo: declaredKobo };
}

async function isSlipNew({ tx }: Context, { id, reference }: CashMovement): Promise<boolean> {
  const [{ isNew }] = await unsafeQuery(tx)<[{ isNew: boolean }]>`
    SELECT app.reference_key(${reference}) IS NOT NULL AND NOT EXISTS (SELECT FROM "CashMovement"
      WHERE kind = 'BANKING' AND status = 'POSTED' AND id <> ${id}::uuid AND app.reference_key(reference) = app.reference_key(${reference})) AS "isNew"`;
  return isNew;
}

export async function guardTransfer(context: Context, movement: CashMovement): Promise<void> {
  const { kind, declaredKobo: amountKobo } = movement;
  const amount = context.format.money(amountKobo);
  if (kind === "BANKING" && !(await isSlipNew(context, movement)))
    trip(context, bankingWithoutSlip, {
      what: `${amount} is banked with no slip of its own.`,
      subject: CASH_MOVEMENTS,
      amountKobo,
    });
  const days = daysBetween(toDay(movement.on), context.today);
  if (days <= context.company.backdateDays) return;
  const finding = {
    what: `A cash entry of ${amount} is dated ${countOf(days, "day")} back.`,
    subject: CASH_MOVEMENTS,
    amountKobo,
  };
  // A new company records the funds that it began with, whenever that was.
  (kind === "FUNDS_IN" ? show : trip)(context, oldCashEntry, finding);
}

/** Returns true when the actor may reverse it as its counter, although they handled the money. */
export function guardReversal(context: Context, movement: CashMovement): boolean {
  const { actor, company, format } = context;
  const { kind, amountKobo, staffId, confirmedById } = movement;
  const amount = format.money(amountKobo ?? 0n);
  if (kind === "FUNDS_IN" || kind === "BANK_WITHDRAWAL")
    show(context, countReversed, {
      what: `A record of ${amount} ${kind === "BANK_WITHDRAWAL" ? "drawn from the bank" : "put in"} is reversed.`,
      subject: CASH_MOVEMENTS,
      amountKobo,
    });
  if (kind !== "HANDOVER") return false;
  const isCounter = confirmedById === actor.id;
  const what = `A count of ${amount} is reversed by ${isCounter ? "whoever made it" : "someone who did not make it"}.`;
  if (company.safeguardsEnabled && !isCounter && !isAdmin(actor))
    throw forbidden(`${what} ${countReversed.stop.wayForward}`, "SAFEGUARD");
  show(context, countReversed, { what, subject: CASH_MOVEMENTS, amountKobo });
  return company.safeguardsEnabled && isCounter && staffId !== actor.id;
}
