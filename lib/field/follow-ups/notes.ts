import type { Loan } from "@/generated/prisma/client";
import { firstResult } from "@/lib/ledger/ids";
import { daysBetween, type Day } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { RUNNING } from "@/lib/lending/statuses";
import { sql } from "@/lib/platform/db";
import {
  command,
  found,
  invalid,
  mapPage,
  pageOf,
  query,
  sortKey,
  type Context,
} from "@/lib/platform/operations";
import { loanInScope } from "@/lib/portfolio/loans/fragments";
import { loanRowOf, lockLoan } from "@/lib/portfolio/loans/history";
import { requireStatus } from "@/lib/portfolio/loans/steps";
import { loanRecord, owedToday } from "@/lib/portfolio/loans/view";
import { addFollowUpSchema, listNotesSchema, MAX_PROMISE_DAYS } from "./schemas";
import { noteJson, toNoteView, type NoteView } from "./view";

const NOTES = sql`"FollowUp" f JOIN "Loan" l ON l.id = f."loanId"`;

async function findNote({ tx, actor, today }: Context, id: string): Promise<NoteView | undefined> {
  const [row] = await tx.$queryRaw<{ json: NoteView }[]>`
    SELECT ${noteJson(today)} AS json FROM ${NOTES} WHERE f.id = ${id}::uuid AND ${loanInScope(actor)}`;
  return row && toNoteView(row.json);
}

function requireKeepable({ format, today }: Context, loan: Loan, amountKobo: Kobo, by: Day): void {
  if (by < today || daysBetween(today, by) > MAX_PROMISE_DAYS)
    throw invalid("promisedBy", `Choose a day from today to ${MAX_PROMISE_DAYS} days ahead.`);
  const owedKobo = owedToday(loan, by);
  if (amountKobo > owedKobo)
    throw invalid("promisedAmount", `That is more than the ${format.money(owedKobo)} owed by then.`);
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
    const first = await firstResult(context, {
      id,
      find: () => findNote(context, id),
      isSame: (sent) =>
        sent.loanId === loanId &&
        sent.note === note &&
        sent.promise?.amount === promised &&
        (sent.promise?.by ?? null) === promisedBy,
    });
    if (first) return first;

    const loan = await lockLoan(context, loanId);
    requireStatus(loan, [...RUNNING, "WRITTEN_OFF"], "followed up");
    if (promisedAmount && promisedBy) requireKeepable(context, loan, promisedAmount, promisedBy);
    // The database's clock stamps it, as it does the repayments that it is compared with.
    await tx.$executeRaw`
      INSERT INTO "FollowUp" (id, "loanId", "on", note, "promisedKobo", "promisedBy", "createdById")
      VALUES (${id}::uuid, ${loanId}::uuid, ${today}::date, ${note}, ${promisedAmount}::bigint, ${promisedBy}::date, ${actor.id}::uuid)`;
    context.audit("loan.followedUp", { record: loanRecord(loan), after: { note, promised, promisedBy } });
    return found(await findNote(context, id), "note");
  },
});

export const listLoanFollowUps = query({
  route: "GET /loans/:loanId/follow-ups",
  summary: "A loan's notes and promises to pay, newest first",
  permission: "loan.view",
  input: listNotesSchema,
  keepsPlans: true,
  async run(context, input) {
    const { today } = context;
    await loanRowOf(context, input.loanId);
    const page = await pageOf<{ json: NoteView }>(
      context,
      {
        select: sql`${noteJson(today)} AS json`,
        from: NOTES,
        where: [sql`f."loanId" = ${input.loanId}::uuid`],
        sorts: {
          createdAt: sortKey(`f."createdAt"`, "timestamptz", "f.id"),
        },
        defaultSort: "-createdAt",
      },
      input,
    );
    return mapPage(page, ({ json }) => toNoteView(json));
  },
});
