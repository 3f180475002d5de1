import type * as z from "zod";
import { toDay, type Day } from "@/lib/lending/days";
import { dueDates } from "@/lib/lending/due-dates";
import { totalOf } from "@/lib/lending/events";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { RUNNING } from "@/lib/lending/statuses";
import type { Unit } from "@/lib/lending/terms";
import { loadCalendar } from "@/lib/platform/company/calendar";
import { invalid, query, type Context } from "@/lib/platform/operations";
import { countOf } from "@/lib/platform/text/format";
import { readLoan } from "@/lib/portfolio/loans/get-loan";
import { readHistory, replayHistory, type LoanHistory } from "@/lib/portfolio/loans/history";
import { postToLoan, type NewEvent } from "@/lib/portfolio/loans/post-events";
import { requireStatus } from "@/lib/portfolio/loans/steps";
import { loanRecord, owedToday } from "@/lib/portfolio/loans/view";
import { correction, directOperation, subjectOf } from "./define";
import { enteredNow, lockForEntry } from "./events";
import { guardReschedule, needsAdminToReschedule } from "./safeguards";
import { newDatesSchema, rescheduleSchema } from "./schemas";

/** Old schedules are kept, and every payment replays them. */
const MAX_INSTALMENTS_IN_ALL = 3000;

interface Spread {
  event: NewEvent;
  rows: { dueOn: Day; totalKobo: Kobo }[];
}

async function spread(
  context: Context,
  history: LoanHistory,
  input: z.output<typeof newDatesSchema> & { reason?: string; entryId?: string },
): Promise<Spread> {
  const { loan } = history;
  const { instalments, firstDueOn } = input;
  requireStatus(loan, RUNNING, "rescheduled");
  if (firstDueOn <= context.today) throw invalid("firstDueOn", "The first due date must be after today.");
  const dates = dueDates({
    instalments,
    firstDueOn,
    disbursedOn: context.today,
    unit: input.unit ?? (loan.unit as Unit),
    every: input.every ?? loan.every,
    calendar: loan.skipNonWorkingDays ? await loadCalendar(context) : undefined,
  });
  const entered = enteredNow(context, input.reason ?? "", input.entryId);
  const event: NewEvent = { kind: "RESCHEDULE", dueDates: dates, amountKobo: 0n, ...entered };

  const all = replayHistory({ loan, events: [...history.events, event] }).instalments;
  if (all.length > MAX_INSTALMENTS_IN_ALL) {
    const most = countOf(MAX_INSTALMENTS_IN_ALL, "instalment");
    throw invalid("instalments", `A loan can have at most ${most} over all its schedules.`);
  }
  const rows = all.slice(-instalments).map(({ dueOn, due }) => ({ dueOn, totalKobo: totalOf(due) }));
  if (rows.some(({ totalKobo }) => totalKobo === 0n))
    throw invalid("instalments", "Some of those instalments would be nothing. Use fewer.");
  return { event, rows };
}

export const previewReschedule = query({
  route: "GET /loans/:id/reschedule-preview",
  summary: "The instalments that a reschedule today would give",
  permission: "loan.view",
  input: newDatesSchema,
  snapshot: true,
  async run(context, input) {
    const { rows } = await spread(context, await readHistory(context, input.id), input);
    return { instalments: rows.map(({ dueOn, totalKobo }) => ({ dueOn, total: toNaira(totalKobo) })) };
  },
});

export const reschedule = correction({
  kind: "RESCHEDULE",
  input: rescheduleSchema,
  async plan(context, input) {
    const { instalments, reason } = input;
    const { money, day } = context.format;
    const history = await lockForEntry(
      context,
      input,
      (first) => first.kind === "RESCHEDULE" && first.dueDates?.length === instalments,
    );
    if (!history) return null;
    const { loan } = history;
    const { event, rows } = await spread(context, history, input);
    const firstDueOn = rows[0]?.dueOn ?? "";
    const lastDueOn = rows.at(-1)?.dueOn ?? "";
    const when = instalments > 1 ? `from ${day(firstDueOn)} to ${day(lastDueOn)}` : `on ${day(firstDueOn)}`;
    const amountKobo = owedToday(loan, context.today);

    return {
      subject: subjectOf(loan),
      description: `Spread what is owed, ${money(amountKobo)}, over ${countOf(instalments, "instalment")} ${when}.`,
      amountKobo,
      needsAdmin: needsAdminToReschedule(context, loan, lastDueOn),
      async apply(authority) {
        guardReschedule(context, loan, firstDueOn, lastDueOn);
        await postToLoan(context.tx, history, [event]);
        context.audit("loan.rescheduled", {
          record: loanRecord(loan),
          before: { nextDueOn: toDay(loan.oldestDueOn), lastDueOn: toDay(loan.lastDueOn) },
          after: { nextDueOn: firstDueOn, lastDueOn, instalments, amount: toNaira(amountKobo), ...authority },
          reason,
        });
      },
    };
  },
});

export const rescheduleLoan = directOperation(reschedule, {
  route: "POST /loans/:id/reschedule",
  summary: "Spread all that is unpaid over new dates, keeping the old schedule on record",
  did: "rescheduled",
  result: readLoan,
});
