// What is done to every row of a recorded sheet at once: all of them, or none.
import { claimIds } from "@/lib/ledger/ids";
import { sumKobo, toKobo } from "@/lib/lending/money";
import { unsafeQuery } from "@/lib/platform/db";
import { byIdWithReason } from "@/lib/platform/input/fields";
import { notify, settleNotices } from "@/lib/platform/notices/notify";
import { command, conflict, Refusal, type Context } from "@/lib/platform/operations";
import { guardOwnWork } from "@/lib/platform/safeguards/own-work";
import { show } from "@/lib/platform/safeguards/trip";
import { countOf } from "@/lib/platform/text/format";
import { isCaseloadInScope, isInScope } from "@/lib/policy/scope";
import { applyPlan } from "@/lib/portfolio/corrections/define";
import { repaymentReversal } from "@/lib/portfolio/corrections/reverse-repayment";
import { lockLoans } from "@/lib/portfolio/loans/history";
import { REVERSALS } from "@/lib/portfolio/passbooks/reverse-entry";
import { lockSavers } from "./deposits";
import { readCollection, type CollectionView } from "./recorded-sheet";
import { resolveRow, returnHeldRow } from "./resolve-held-row";
import { reversedSheet } from "./safeguards";
import { resolveSheetSchema } from "./schemas";
import { readHeldRow } from "./suspense";

interface Standing {
  id: string;
  kind: "REPAYMENT" | "DEPOSIT" | "HELD";
  loanId: string | null;
  memberId: string;
  /** Who holds the loan or the saver now. For a held row, who took the money. */
  holderId: string;
}

/** The sheet's money that still counts, in every scope. A payment that was moved is followed to its new loan. */
function standingRows({ tx }: Context, sheetId: string): Promise<Standing[]> {
  return unsafeQuery(tx)`
    WITH RECURSIVE payment AS (
      SELECT id, "loanId" FROM "LoanEvent" WHERE "batchId" = ${sheetId}::uuid AND kind = 'REPAYMENT'
      UNION SELECT moved.id, moved."loanId" FROM payment JOIN "LoanEvent" undo ON undo."reversesId" = payment.id
        JOIN "LoanEvent" moved ON moved."batchId" = undo."batchId" AND moved.kind = 'REPAYMENT')
    SELECT p.id, 'REPAYMENT' AS kind, p."loanId", l."memberId", l."assignedOfficerId" AS "holderId"
    FROM payment p JOIN "Loan" l ON l.id = p."loanId"
    WHERE NOT EXISTS (SELECT FROM "LoanEvent" undo WHERE undo."reversesId" = p.id)
    UNION ALL SELECT e.id, 'DEPOSIT', NULL, m.id, m."officerId" FROM "PassbookEntry" e JOIN "Member" m ON m.id = e."memberId"
    WHERE e."batchId" = ${sheetId}::uuid AND e.kind = 'DEPOSIT'
      AND NOT EXISTS (SELECT FROM "PassbookEntry" undo WHERE undo."reversesId" = e.id)
    UNION ALL SELECT h.id, 'HELD', h."loanId", coalesce(h."memberId", l."memberId"), h."staffId"
    FROM "HeldRow" h LEFT JOIN "Loan" l ON l.id = h."loanId"
    WHERE h."sheetId" = ${sheetId}::uuid AND NOT EXISTS (SELECT FROM "Resolution" r WHERE r.id = h.id)
    ORDER BY kind DESC, id`;
}

/** Takes every lock at the start, in the order that recording a sheet does: ids, then members, then loans. */
async function lockSheet(context: Context, id: string): Promise<CollectionView> {
  await readCollection(context, id);
  const rows = await standingRows(context, id);
  await claimIds(context, [id, ...rows.map((row) => row.id)]);
  await lockSavers(context, [...new Set(rows.map(({ memberId }) => memberId))]);
  await lockLoans(context, [...new Set(rows.flatMap(({ loanId }) => loanId ?? []))]);
  return readCollection(context, id);
}

function tellAuthor(context: Context, sheet: CollectionView, did: string): Promise<void> {
  const { id, receivedById, unionName, collectedOn } = sheet;
  const title = `${context.actor.name} ${did} your sheet for ${unionName}, ${context.format.day(collectedOn)}`;
  return notify(context, { to: { userIds: [receivedById] }, title, href: `/sheets/recorded/${id}` });
}

export const reverseCollection = command({
  route: "POST /collections/:id/reverse",
  summary: "Undo a whole sheet: its repayments, its deposits and its held rows",
  permission: "loan.correct",
  input: byIdWithReason,
  async run(context, { id, reason }) {
    const { tx, actor } = context;
    const sheet = await lockSheet(context, id);
    if (sheet.reversal)
      throw conflict("ALREADY_REVERSED", `${sheet.reversal.byName} has already reversed this sheet.`);
    const about = {
      subject: { label: sheet.unionName, href: `/repayments?batchId=${id}` },
      amountKobo: toKobo(sheet.total),
      involvedIds: [sheet.receivedById],
    };
    const why = "You received this money";
    const isOwn = await guardOwnWork(context, { ...about, why, permission: "loan.correct", reason });
    const authority = isOwn ? ({ selfApproved: true } as const) : {};
    const rows = await standingRows(context, id);
    const isReachable = ({ kind, holderId }: Standing): boolean =>
      (kind === "HELD" ? isInScope : isCaseloadInScope)(actor, holderId);
    if (!rows.every(isReachable))
      throw conflict(
        "OTHER_TEAM",
        "Part of this sheet is with another team, so only an admin can reverse it.",
      );

    for (const row of rows) {
      if (row.kind === "HELD") await returnHeldRow(context, await readHeldRow(context, row.id), reason);
      else {
        const reversal = row.kind === "DEPOSIT" ? REVERSALS.SAVINGS : repaymentReversal;
        const plan = await reversal.plan(context, { id: row.id, reason });
        if (plan) await applyPlan(context, plan, authority);
      }
    }
    await tx.sheetReversal.createMany({ data: { id, reason, reversedById: actor.id } });
    context.audit("sheet.reversed", {
      record: { id, label: sheet.unionName },
      before: { collectedOn: sheet.collectedOn, amount: sheet.total },
      after: { rows: rows.length },
      reason,
    });
    const { money, day } = context.format;
    show(context, reversedSheet, {
      what: `${sheet.receivedByName}'s sheet of ${money(sheet.total)} for ${day(sheet.collectedOn)} is taken out of the books.`,
      ...about,
    });
    await settleNotices(context, id);
    await tellAuthor(context, sheet, "reversed");
    return readCollection(context, id);
  },
});

/** One row stops them all, so its refusal says which. */
function naming(name: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof Refusal) || error.status === 403) throw error;
    const cause =
      error.status === 404
        ? "It cannot be posted as it stands, so resolve it by itself first."
        : error.message;
    throw conflict("ROW_REFUSED", `Nothing was changed, because of the row for ${name}. ${cause}`);
  };
}

export const resolveCollection = command({
  route: "POST /collections/:id/resolve",
  summary:
    "Post all of a sheet's held rows, or take them all out. Possible duplicates post only with `withDuplicates`",
  permission: "suspense.resolve",
  input: resolveSheetSchema,
  async run(context, { id, withDuplicates, ...decision }) {
    const sheet = await lockSheet(context, id);
    const held = sheet.rows.filter(({ status }) => status === "HELD");
    if (held.length === 0) throw conflict("ALREADY_RESOLVED", "Nothing on this sheet is held.");
    const isPosting = decision.outcome === "POSTED";
    const chosen = held.filter(({ cause }) => !isPosting || withDuplicates || cause !== "POSSIBLE_DUPLICATE");
    if (chosen.length === 0) {
      const message =
        "Every held row may be a duplicate. Confirm that they are separate payments, or take them out.";
      throw conflict("POSSIBLE_DUPLICATE", message, "withDuplicates");
    }

    const warnings: string[] = [];
    for (const row of chosen)
      warnings.push(
        ...(await resolveRow(context, { ...decision, id: row.id }).catch(naming(row.name))).warnings,
      );
    const left = held.length - chosen.length;
    if (left === 0) await settleNotices(context, id);
    else warnings.push(`${countOf(left, "possible duplicate is", "possible duplicates are")} still held.`);
    const total = context.format.money(sumKobo(chosen, ({ amount }) => toKobo(amount)));
    await tellAuthor(context, sheet, `${isPosting ? "posted" : "took out"} the ${total} held on`);
    return { ...(await readCollection(context, id)), warnings };
  },
});
