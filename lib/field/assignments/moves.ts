// Members follow their union by a cascading key, and loans follow their member by a trigger.
import type * as z from "zod";
import type { Prisma } from "@/generated/prisma/client";
import { addDays, toDate } from "@/lib/lending/days";
import { requireActiveStaff } from "@/lib/people/staff/find";
import { notify } from "@/lib/platform/notices/notify";
import { conflict, type Context } from "@/lib/platform/operations";
import { show } from "@/lib/platform/safeguards/trip";
import { fullName, inWords } from "@/lib/platform/text/format";
import { announceLoan } from "@/lib/portfolio/loans/announce";
import { readLoan, type LoanDetail } from "@/lib/portfolio/loans/get-loan";
import { lockLoan } from "@/lib/portfolio/loans/history";
import { applyMeetingMoves, planMeetingMoves } from "@/lib/portfolio/loans/move-due-dates";
import { meetingMovedAgain, RECENT_DAYS } from "@/lib/portfolio/loans/moved-again";
import { recordStep } from "@/lib/portfolio/loans/steps";
import { memberRecord } from "@/lib/portfolio/members/commands";
import { lockMember, readMember } from "@/lib/portfolio/members/queries";
import { officerWarnings } from "@/lib/portfolio/members/switched-off";
import type { MemberView } from "@/lib/portfolio/members/view";
import { lockUnion, readUnion, type UnionView } from "@/lib/portfolio/unions/queries";
import { requireOwnTeam } from "./plan";
import type { assignLoanSchema, moveMemberSchema, reassignUnionSchema } from "./schemas";

async function keepHistory(
  { tx, actor }: Context,
  assignment: Omit<Prisma.AssignmentCreateManyInput, "actorId">,
): Promise<void> {
  await tx.assignment.createMany({ data: { ...assignment, actorId: actor.id } });
}

export async function handLoan(
  context: Context,
  { id, officerId, reason }: z.output<typeof assignLoanSchema>,
): Promise<LoanDetail> {
  const loan = await lockLoan(context, id);
  requireOwnTeam(context, loan.assignedOfficerId);
  const officer = await requireActiveStaff(context, {
    id: officerId,
    role: "CREDIT_OFFICER",
    field: "officerId",
  });
  if (officerId === loan.assignedOfficerId)
    throw conflict("NO_CHANGE", `${fullName(officer)} already has this loan.`, "officerId");
  const before = await readLoan(context, id);
  const assigned = await context.tx.loan.update({ where: { id }, data: { assignedOfficerId: officerId } });
  await announceLoan(context, assigned, "assigned", reason);
  const hands = { fromOfficerId: loan.assignedOfficerId, toOfficerId: officerId };
  await keepHistory(context, {
    kind: "LOAN",
    subjectId: id,
    subjectLabel: loan.loanNumber,
    ...hands,
    reason,
  });
  await recordStep(context, loan, {
    kind: "assigned",
    reason: `To ${fullName(officer)}: ${reason}`,
    before: { officerName: before.officerName },
    after: { officerName: fullName(officer) },
  });
  return readLoan(context, id);
}

export async function handUnion(
  context: Context,
  { id, creditOfficerId, reason }: z.output<typeof reassignUnionSchema>,
): Promise<UnionView> {
  await lockUnion(context, id);
  const before = await readUnion(context, id);
  await requireActiveStaff(context, {
    id: creditOfficerId,
    role: "CREDIT_OFFICER",
    field: "creditOfficerId",
  });
  if (creditOfficerId === before.creditOfficerId) {
    throw conflict("NO_CHANGE", `${before.officerName} already runs ${before.name}.`, "creditOfficerId");
  }
  await context.tx.union.update({ where: { id }, data: { creditOfficerId } });
  const after = await readUnion(context, id);
  const hands = { fromOfficerId: before.creditOfficerId, toOfficerId: creditOfficerId };
  await keepHistory(context, { kind: "UNION", subjectId: id, subjectLabel: after.name, ...hands, reason });
  await notify(context, {
    to: { userIds: [creditOfficerId] },
    title: `${after.name} is now your union`,
    href: `/unions/${id}`,
  });
  context.audit("union.reassigned", {
    record: { id, label: after.name },
    before: { officerName: before.officerName },
    after: { officerName: after.officerName },
    reason,
  });
  return after;
}

/** Moves a member's due dates to their new meeting day if that was asked for, and otherwise warns that they stay. */
async function followMeeting(
  context: Context,
  before: MemberView,
  after: MemberView,
  isAsked: boolean,
): Promise<string[]> {
  const { id: memberId, name, meetingDay, unionName } = after;
  if (!meetingDay || (!isAsked && meetingDay === before.meetingDay)) return [];
  const plan = await planMeetingMoves(context, { memberId }, meetingDay);
  if (plan.moves.length === 0) return [];
  if (!isAsked) return [`${name}'s due dates are not on ${inWords(meetingDay)}s, when ${unionName} meets.`];
  const earlier = await context.tx.loanStep.findFirst({
    where: {
      loanId: { in: [...new Set(plan.moves.map(({ loanId }) => loanId))] },
      kind: "dueDatesMoved",
      createdAt: { gte: toDate(addDays(context.today, -RECENT_DAYS)) },
    },
  });
  const what = `The due dates of ${name} move again within ${RECENT_DAYS} days.`;
  if (earlier) show(context, meetingMovedAgain, { what, subject: { label: name, memberId } });
  await applyMeetingMoves(context, plan, `${unionName} meets on ${inWords(meetingDay)}s.`);
  return [];
}

export async function handMember(
  context: Context,
  { id, unionId, reason, moveDueDates }: z.output<typeof moveMemberSchema>,
): Promise<MemberView & { warnings: string[] }> {
  const union = await lockUnion(context, unionId);
  await lockMember(context, id);
  const before = await readMember(context, id);
  if (unionId === before.unionId)
    throw conflict("NO_CHANGE", `${before.name} is already in ${union.name}.`, "unionId");
  await context.tx.member.update({ where: { id }, data: { unionId, officerId: union.creditOfficerId } });
  const after = await readMember(context, id);
  const record = memberRecord(after);
  const hands = {
    fromOfficerId: before.officerId,
    toOfficerId: after.officerId,
    fromUnionId: before.unionId,
    toUnionId: unionId,
  };
  await keepHistory(context, {
    kind: "MEMBER",
    subjectId: id,
    subjectLabel: record.label,
    ...hands,
    reason,
  });
  if (after.officerId !== before.officerId)
    await notify(context, {
      to: { userIds: [after.officerId] },
      title: `A member has moved to ${union.name}`,
      href: `/members/${id}`,
    });
  context.audit("member.moved", {
    record,
    before: { unionName: before.unionName, officerName: before.officerName },
    after: { unionName: after.unionName, officerName: after.officerName },
    reason,
  });
  const dueDates = await followMeeting(context, before, after, moveDueDates === true);
  return { ...after, warnings: [...(await officerWarnings(context, after.officerId)), ...dueDates] };
}
