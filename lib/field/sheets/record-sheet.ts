import { createHash } from "node:crypto";
import type { Sheet } from "@/generated/prisma/client";
import { requireBusinessDate } from "@/lib/ledger/business-date";
import { claimIds, idTaken } from "@/lib/ledger/ids";
import type { Day } from "@/lib/lending/days";
import { sumKobo, toNaira } from "@/lib/lending/money";
import { asJson, sql, type Sql } from "@/lib/platform/db";
import { command, conflict, requireOn, type Context } from "@/lib/platform/operations";
import { postRepayments } from "@/lib/portfolio/repayments/post-repayments";
import { lateIdsOf } from "./attendance";
import { postDeposits } from "./deposits";
import { requireUnionOnceInScope } from "./former-scope";
import { holdRows, isPossibleDate } from "./hold-rows";
import { SHEET_STANDS } from "./recorded-sheet";
import { earlierFates, toRowResult, type Fate, type RowResult } from "./row-results";
import { recordSheetSchema, type SheetDeposit, type SheetInput, type SheetRow } from "./schemas";
import { sortSheet } from "./sort-sheet";

export interface SheetResult {
  id: string;
  unionId: string;
  collectedOn: Day;
  total: string;
  rows: RowResult[];
  /** Only when the sheet has some. */
  deposits?: RowResult<SheetDeposit>[];
  warnings: string[];
}

function everyRow({ rows, deposits }: SheetInput): (SheetRow | SheetDeposit)[] {
  return [...rows, ...(deposits ?? [])];
}

function fingerprintOf(input: SheetInput): string {
  const { unionId, collectedOn } = input;
  const content = everyRow(input)
    .map((row) => `${row.id} ${"loanId" in row ? row.loanId : `savings ${row.memberId}`} ${row.amount}`)
    .sort();
  return createHash("sha256")
    .update(asJson([unionId, collectedOn, content]))
    .digest("base64url");
}

function toResult(input: SheetInput, fates: Map<string, Fate>, warnings: string[]): SheetResult {
  const { id, unionId, collectedOn, rows, deposits } = input;
  const total = toNaira(sumKobo(everyRow(input), (row) => row.amount));
  return {
    id,
    unionId,
    collectedOn,
    total,
    rows: rows.map((row) => toRowResult(row, fates.get(row.id))),
    deposits: deposits?.map((row) => toRowResult(row, fates.get(row.id))),
    warnings,
  };
}

/** Returns the sheet's warnings. It looks for an earlier sheet only now, with the loans locked, so that a rival is seen. */
async function keepSheet(
  { tx, actor, format }: Context,
  input: SheetInput,
  { totalKobo, warnings, lateIds }: Pick<Sheet, "totalKobo" | "warnings" | "lateIds">,
): Promise<string[]> {
  const { id, unionId, collectedOn, attendance } = input;
  const members = (present: boolean): Sql => {
    const ids = (attendance ?? []).filter((mark) => mark.present === present).map(({ memberId }) => memberId);
    return sql`ARRAY(SELECT id FROM "Member" WHERE id = ANY (${ids}::uuid[]) AND "unionId" = ${unionId}::uuid)`;
  };
  const repeat = `This union already had a sheet for ${format.day(collectedOn)}. Check that nobody was entered twice.`;
  const [sheet] = await tx.$queryRaw<[Pick<Sheet, "warnings">]>`/* prepared */
    INSERT INTO "Sheet" (id, "unionId", "collectedOn", "staffId", "totalKobo", "presentIds", "absentIds", "lateIds", fingerprint, warnings)
    VALUES (${id}::uuid, ${unionId}::uuid, ${collectedOn}::date, ${actor.id}::uuid, ${totalKobo},
      ${members(true)}, ${members(false)}, ${lateIds}::uuid[], ${fingerprintOf(input)},
      ARRAY(SELECT ${repeat}::text FROM "Sheet" s
        WHERE "unionId" = ${unionId}::uuid AND "collectedOn" = ${collectedOn}::date AND ${SHEET_STANDS} LIMIT 1)
        || ${warnings}::text[])
    RETURNING warnings`;
  return sheet.warnings;
}

export const recordSheet = command({
  route: "POST /unions/:unionId/collections",
  summary: "Record a meeting's sheet. The same ids sent again return the first result",
  permission: "repayment.record",
  input: recordSheetSchema,
  creates: true,
  async run(context, input): Promise<SheetResult> {
    const { tx, actor, today } = context;
    const { id, unionId, collectedOn, queuedById } = input;
    // A tab left open can send its queue after someone else has signed in on the same phone.
    if (queuedById && queuedById !== actor.id)
      throw conflict("OTHER_USER", "Someone else recorded this sheet. It is sent when they sign in.");

    const taken = await claimIds(context, [id, ...everyRow(input).map((row) => row.id)]);
    const resent = everyRow(input).filter((row) => taken.has(row.id));
    const fates = await earlierFates(context, resent, collectedOn);
    if (taken.has(id)) {
      const first = await tx.sheet.findUnique({ where: { id } });
      if (first?.fingerprint !== fingerprintOf(input)) throw idTaken();
      return toResult(input, fates, first.warnings);
    }

    const isFresh = (row: { id: string }): boolean => !fates.has(row.id);
    const deposits = (input.deposits ?? []).filter(isFresh);
    const unionName = await requireUnionOnceInScope(context, unionId, deposits.length > 0);
    if (!queuedById && deposits.length > 0) requireOn(context.company, "SAVINGS");
    if (!queuedById && !isPossibleDate(collectedOn, today))
      requireBusinessDate(context, { field: "collectedOn", on: collectedOn });
    const totalKobo = sumKobo(everyRow(input).filter(isFresh), (row) => row.amount);
    const rows = input.rows.filter(isFresh);
    const { payments, savings, holds } = await sortSheet(context, input, { rows, deposits });

    const saved = await postDeposits(context, input, savings);
    const posted = await postRepayments(context, payments);
    const payers = [...payments.map(({ history }) => history.loan), ...saved];
    const lateIds = lateIdsOf(
      input,
      payers.map(({ memberId }) => memberId),
    );
    const warnings = await keepSheet(context, input, { totalKobo, lateIds, warnings: posted.warnings });
    await holdRows(context, input, unionName, holds);

    for (const { id, receiptNumber } of [...posted.repayments, ...saved])
      fates.set(id, { status: "POSTED", receiptNumber });
    for (const { row, cause } of holds) fates.set(row.id, { status: "HELD", cause });
    context.audit("sheet.recorded", {
      record: { id, label: unionName },
      after: {
        collectedOn,
        amount: toNaira(totalKobo),
        repayments: payments.length,
        deposits: saved.length || undefined,
        held: holds.length,
      },
      reason: input.reason,
    });
    return toResult(input, fates, warnings);
  },
});
