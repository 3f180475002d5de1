// A union's meeting day, and the due dates that follow it.
import type { MeetingMove } from "@/generated/prisma/client";
import { addDays, toDate, toDay, type Weekday } from "@/lib/lending/days";
import { isOneOf, RUNNING } from "@/lib/lending/statuses";
import { byId, byIdWithReason } from "@/lib/platform/input/fields";
import { changes, command, conflict, invalid, query, type Context } from "@/lib/platform/operations";
import { show } from "@/lib/platform/safeguards/trip";
import { countOf, inWords } from "@/lib/platform/text/format";
import { lockHistories, replayHistory, type LoanHistory } from "@/lib/portfolio/loans/history";
import {
  applyMeetingMoves,
  countLoansIn,
  planMeetingMoves,
  type DueDateMove,
} from "@/lib/portfolio/loans/move-due-dates";
import { meetingMovedAgain, RECENT_DAYS } from "@/lib/portfolio/loans/moved-again";
import { lockUnion, readUnion, type UnionView } from "@/lib/portfolio/unions/queries";
import { updateUnionSchema } from "@/lib/portfolio/unions/schemas";

function lastMove({ tx }: Context, unionId: string): Promise<MeetingMove | null> {
  return tx.meetingMove.findFirst({ where: { unionId, status: "POSTED" }, orderBy: { id: "desc" } });
}

/** Moves the due dates if that was asked for, and otherwise warns of those that stay. */
async function followMeeting(
  context: Context,
  before: UnionView,
  newDay: Weekday,
  isAsked: boolean,
): Promise<string[]> {
  const { id: unionId, name, meetingDay: fromDay } = before;
  const plan = await planMeetingMoves(context, { unionId }, newDay);
  if (plan.moves.length === 0) return [];
  const loans = countOf(countLoansIn(plan.moves), "weekly loan");
  if (!isAsked) return [`The due dates of ${loans} are not on ${inWords(newDay)}s, and have not moved.`];

  const { tx, today } = context;
  const since = toDate(addDays(today, -RECENT_DAYS));
  if ((await tx.meetingMove.count({ where: { unionId, status: "POSTED", on: { gte: since } } })) > 0) {
    const what = `The due dates of ${loans} in ${name} move for the second time in ${RECENT_DAYS} days.`;
    show(context, meetingMovedAgain, { what, subject: { label: name, href: `/unions/${unionId}` } });
  }
  await applyMeetingMoves(context, plan, `${name} now meets on ${inWords(newDay)}s.`);
  const moves = plan.moves.map((move) => ({ ...move }));
  await tx.meetingMove.createMany({ data: { unionId, on: toDate(today), fromDay, toDay: newDay, moves } });
  return [];
}

export const updateUnion = command({
  route: "PATCH /unions/:id",
  summary:
    "Change a union's name, place or meeting day. With moveDueDates, weekly instalments to come follow that day",
  permission: "union.manage",
  input: updateUnionSchema,
  timeoutMs: 60_000,
  async run(context, { id, creditOfficerId, moveDueDates, ...data }) {
    await lockUnion(context, id);
    const before = await readUnion(context, id);
    if (creditOfficerId && creditOfficerId !== before.creditOfficerId) {
      throw invalid("creditOfficerId", "To change the officer, reassign the union, with a reason.");
    }
    await context.tx.union.update({ where: { id }, data });
    const after = await readUnion(context, id);
    context.audit("union.updated", { record: { id, label: after.name }, ...changes(before, after) });
    const { meetingDay } = after;
    const mayFollow = meetingDay && (moveDueDates === true || meetingDay !== before.meetingDay);
    const warnings = mayFollow ? await followMeeting(context, before, meetingDay, moveDueDates === true) : [];
    return { ...after, warnings };
  },
});

export const getMeetingMove = query({
  route: "GET /unions/:id/meeting-move",
  summary: "The last move of a union's due dates, if it can still be reversed",
  permission: "union.manage",
  input: byId,
  async run(context, { id }) {
    const { meetingDay } = await readUnion(context, id);
    const move = await lastMove(context, id);
    if (!move || move.toDay !== meetingDay) return { move: null };
    const loans = countLoansIn(move.moves as unknown as DueDateMove[]);
    return { move: { on: toDay(move.on), fromDay: move.fromDay as Weekday | null, loans } };
  },
});

/** A loan that has since closed, or had its dates changed again, keeps the dates that it has. */
function movesBack(history: LoanHistory, moves: readonly DueDateMove[]): DueDateMove[] {
  if (!isOneOf(history.loan.status, RUNNING)) return [];
  const { instalments } = replayHistory(history);
  const own = moves.filter(({ loanId }) => loanId === history.loan.id);
  const isAsMoved = ({ number, to }: DueDateMove): boolean =>
    instalments[number - 1]?.dueOn === to &&
    instalments[number - 1]?.scheduleNumber === instalments.at(-1)?.scheduleNumber;
  return own.every(isAsMoved) ? own.map((move) => ({ ...move, from: move.to, to: move.from })) : [];
}

export const reverseMeetingMove = command({
  route: "POST /unions/:id/meeting-move/reverse",
  summary: "Put a union's meeting day, and the due dates that moved with it, back as they were",
  permission: "union.manage",
  input: byIdWithReason,
  timeoutMs: 60_000,
  async run(context, { id, reason }) {
    const { tx } = context;
    const { name, meetingDay } = await lockUnion(context, id);
    const move = await lastMove(context, id);
    if (!move || move.toDay !== meetingDay)
      throw conflict("NOTHING_TO_REVERSE", `No due dates moved with ${name}'s present meeting day.`);
    const made = move.moves as unknown as DueDateMove[];
    const histories = await lockHistories(context, [...new Set(made.map(({ loanId }) => loanId))]);
    const moves = histories.flatMap((history) => movesBack(history, made));
    await applyMeetingMoves(context, { histories, moves }, `The move is reversed. ${reason}`);
    await tx.meetingMove.update({ where: { id: move.id }, data: { status: "REVERSED" } });
    await tx.union.update({ where: { id }, data: { meetingDay: move.fromDay } });
    context.audit("union.meetingMoveReversed", {
      record: { id, label: name },
      before: { meetingDay },
      after: { meetingDay: move.fromDay, loans: countLoansIn(moves) },
      reason,
    });
    const kept = countLoansIn(made) - countLoansIn(moves);
    const warnings =
      kept > 0
        ? [`${countOf(kept, "loan has", "loans have")} since closed or changed, and did not move back.`]
        : [];
    return { ...(await readUnion(context, id)), warnings };
  },
});
