import { randomUUID } from "node:crypto";
import { reason } from "../mishaps";
import type { World } from "../world";
import {
  ADMIN,
  EVERYONE,
  LENDERS,
  MANAGERS,
  on,
  OVERSEERS,
  type Expectation,
  type Expectations,
  type Guards,
} from "./expectation";

const cash = () => ({ id: randomUUID(), method: "CASH" });
const leaving = () => ({ ...cash(), kind: "LEFT", reason });

const sending = (allowed: Expectation["allowed"], input: (world: World) => Promise<object>): Expectation => ({
  allowed,
  otherTeam: "missing",
  attempt: async (world) => ({ input: { ...(await input(world)) } }),
});

async function payout(world: World) {
  const loanIds = [(await world.approvedLoan()).id];
  return world.supervisor.post(`/unions/${world.union.id}/disbursements`, { ...cash(), loanIds });
}

async function closedMember(world: World) {
  const member = await world.newMember();
  await world.supervisor.post(`/members/${member.id}/close`, leaving());
  return member;
}

async function movedUnion(world: World) {
  const union = await world.newUnion();
  const loan = await world.activeLoan({ memberId: (await world.newMember({ unionId: union.id })).id });
  const meetingDay = new Date(loan.nextDueOn).getUTCDay() === 1 ? "TUESDAY" : "MONDAY";
  return world.admin.patch(`/unions/${union.id}`, { meetingDay, moveDueDates: true });
}

export default {
  getNextLoans: on(LENDERS, (world) => world.union),
  applyForUnion: sending(LENDERS, async (world) => ({
    unionId: world.union.id,
    loans: [
      {
        memberId: (await world.newMember()).id,
        loanTypeId: world.loanType.id,
        principal: "5000",
        instalments: 5,
      },
    ],
  })),
  previewUnionPayout: on(OVERSEERS, (world) => world.union),
  listWaitingPayouts: {
    allowed: OVERSEERS,
    otherTeam: "nothing",
    async attempt(world) {
      await Promise.all([world.approvedLoan(), world.approvedLoan()]);
      return {};
    },
  },
  payOutUnion: sending(MANAGERS, async (world) => ({
    ...cash(),
    unionId: world.union.id,
    loanIds: [(await world.approvedLoan()).id],
  })),
  getUnionPayout: on(EVERYONE, payout),
  downloadPayoutPapers: on(EVERYONE, payout),
  getMeetingMove: on(ADMIN, movedUnion),
  reverseMeetingMove: on(ADMIN, movedUnion, () => ({ reason })),

  getPayoff: on(EVERYONE, (world) => world.activeLoan()),
  payOffLoan: sending(LENDERS, async (world) => ({
    ...cash(),
    loanId: (await world.activeLoan()).id,
    amount: "10000",
  })),

  previewClosing: on(EVERYONE, (world) => world.newMember()),
  closeMember: sending(MANAGERS, async (world) => ({ ...leaving(), memberId: (await world.newMember()).id })),
  reverseClosing: on(MANAGERS, closedMember, () => ({ reason })),
  rejoinMember: on(MANAGERS, closedMember, () => ({ reason })),
} satisfies Expectations;

export const guards: Guards = {
  applyForUnion: "Nothing is paid until someone who did not set the terms approves them.",
  payOutUnion: ["distantFirstDue", "paidBeforeApproval", "unconfirmedPayout", "lateTopUp"],
  reverseMeetingMove: "It only brings due dates back to what they were, and moves no money.",
  payOffLoan: ["noReference", "repeatedReference", "notOnStatement"],
  closeMember: ["paidOutAlone", "splitPayouts", "unconfirmedPayout", "closedOwing"],
  reverseClosing: "Whoever paid out the money cannot reverse it, and it puts back all that the member held.",
  rejoinMember: "It moves no money.",
};
