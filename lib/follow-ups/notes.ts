import { formatterFor } from "@/lib/company/format";
import { claimId, idTaken } from "@/lib/corrections/events";
import type { Loan } from "@/lib/db/generated/client";
import { sql } from "@/lib/db/sql";
import { lockLoan } from "@/lib/ledger/book";
import { daysBetween, type Day } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { loanInScope } from "@/lib/loans/fragments";
import { RUNNING } from "@/lib/loans/statuses";
import { requireStatus } from "@/lib/loans/steps";
import { loanRecord, owedToday } from "@/lib/loans/view";
import type { Context } from "@/lib/operation/context";
import { command, query } from "@/lib/operation/define";
import { found, invalid } from "@/lib/operation/errors";
import { mapPage, pageOf } from "@/lib/operation/page-of";
import { loanScope } from "@/lib/policy/scope";
import { addFollowUpSchema, listNotesSchema, MAX_PROMISE_DAYS } from "./schemas";
import { noteJson, toNoteView, type NoteView } from "./view";

const NOTES = sql`"FollowUp" f JOIN "Loan" l ON l.id = f."loanId"`;

async function findNote({ tx, actor, today }: Context, id: string): Promise<NoteView | undefined> {
  const [row] = await tx.$queryRaw<{ json: NoteView }[]>`
    SELECT ${noteJson(today)} AS json FROM ${NOTES} WHERE f.id = ${id}::uuid AND ${loanInScope(actor)}`;
  return row && toNoteView(row.json);
}

function requireKeepable({ company, today }: Context, loan: Loan, amountKobo: Kobo, by: Day): void {
  if (by < today || daysBetween(today, by) > MAX_PROMISE_DAYS)
    throw invalid("promisedBy", `Choose a day from today to ${MAX_PROMISE_DAYS} days ahead.`);
  const owedKobo = owedToday(loan, by);
  if (amountKobo > owedKobo)
    throw invalid(
      "promisedAmount",
      `That is more than the ${formatterFor(company).money(owedKobo)} owed by then.`,
    );
}

export const addFollowUp = command({
  route: "POST /loans/:loanId/follow-ups",
  summary: "Note a call or a visit, with any promise to pay. The same id sent again returns the first result",
  permission: "repayment.record",
  input: addFollowUpSchema,
  creates: true,
  async run(context, { id, loanId, note = null, promisedAmount = null, promisedBy = null }) {
    const { tx, actor, today } = context;
    const promised = promisedAmount === null ? undefined : toNaira(promisedAmount);
    await claimId(context, id);
    const first = await findNote(context, id);
    const isSame =
      first?.note === note &&
      first.promise?.amount === promised &&
      (first.promise?.by ?? null) === promisedBy;
    if (first?.loanId === loanId && isSame) return first;

    const loan = await lockLoan(context, loanId);
    requireStatus(loan, [...RUNNING, "WRITTEN_OFF"], "followed up");
    if (promisedAmount && promisedBy) requireKeepable(context, loan, promisedAmount, promisedBy);
    // The database's clock stamps it, as it does the repayments that it is compared with.
    const added = await tx.$executeRaw`
      INSERT INTO "FollowUp" (id, "loanId", "on", note, "promisedKobo", "promisedBy", "createdById")
      VALUES (${id}::uuid, ${loanId}::uuid, ${today}::date, ${note}, ${promisedAmount}::bigint, ${promisedBy}::date, ${actor.id}::uuid)
      ON CONFLICT DO NOTHING`;
    if (added === 0) throw idTaken("id");
    context.audit("loan.followedUp", { record: loanRecord(loan), after: { note, promised, promisedBy } });
    return found(await findNote(context, id), "note");
  },
});

export const listLoanFollowUps = query({
  route: "GET /loans/:loanId/follow-ups",
  summary: "A loan's notes and promises to pay, newest first",
  permission: "loan.view",
  input: listNotesSchema,
  async run(context, input) {
    const { tx, actor, today } = context;
    found(
      await tx.loan.findFirst({ where: { id: input.loanId, ...loanScope(actor) }, select: { id: true } }),
      "loan",
    );
    const page = await pageOf<{ json: NoteView }>(
      context,
      {
        select: sql`${noteJson(today)} AS json`,
        from: NOTES,
        where: [sql`f."loanId" = ${input.loanId}::uuid`],
        sorts: {
          createdAt: [
            [`f."createdAt"`, "timestamptz"],
            ["f.id", "uuid"],
          ],
        },
        defaultSort: "-createdAt",
      },
      input,
    );
    return mapPage(page, ({ json }) => toNoteView(json));
  },
});
