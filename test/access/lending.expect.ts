import { randomUUID } from "node:crypto";
import { PASSWORD, today, type World } from "../world";
import {
  ADMIN,
  alike,
  EVERYONE,
  LENDERS,
  listing,
  MANAGERS,
  on,
  open,
  OVERSEERS,
  type Expectations,
  type Guards,
  type Make,
} from "./expectation";

const reason = "A test";
const member: Make = (world) => world.newMember();
const repayment: Make = async (world) => world.repay(await world.activeLoan(), "100");
const byUnion = (world: World) => ({ unionId: world.union.id });
const terms = (world: World) => ({ loanTypeId: world.loanType.id, principal: "5000", instalments: 5 });
const newEmail = () => `${randomUUID()}@example.test`;

export default {
  createToken: open("public"),
  createFirstAdmin: open("public"),
  getMe: open(EVERYONE),
  endThisSession: { ...open(EVERYONE), disruptive: true },
  changePassword: {
    ...open(EVERYONE, () => ({ currentPassword: PASSWORD, newPassword: "another long password" })),
    disruptive: true,
  },

  listUsers: open(OVERSEERS),
  getUser: on(EVERYONE, (world) => world.officer),
  createUser: {
    allowed: MANAGERS,
    otherTeam: "missing",
    attempt: ({ supervisor }) => ({
      input: {
        email: newEmail(),
        firstName: "New",
        lastName: "Officer",
        role: "CREDIT_OFFICER",
        password: PASSWORD,
        supervisorId: supervisor.id,
      },
    }),
  },

  listUnions: listing(EVERYONE, (world) => ({ creditOfficerId: world.officer.id })),
  getUnion: on(EVERYONE, (world) => world.union),
  createUnion: {
    ...open(MANAGERS, (world) => ({ name: "New", creditOfficerId: world.officer.id })),
    otherTeam: "missing",
  },
  updateUnion: on(
    ADMIN,
    (world) => world.newUnion(),
    () => ({ location: "Yaba" }),
  ),
  deleteUnion: on(ADMIN, (world) => world.newUnion()),
  reassignUnion: on(
    ADMIN,
    (world) => world.newUnion(),
    (world) => ({ creditOfficerId: world.teammate.id, reason }),
  ),

  listMembers: listing(EVERYONE, byUnion),
  getMember: on(EVERYONE, member),
  createMember: {
    ...open(LENDERS, (world) => ({ ...byUnion(world), firstName: "New", lastName: "Member" })),
    otherTeam: "missing",
  },
  updateMember: on(LENDERS, member, () => ({ city: "Ibadan" })),
  verifyMember: on(MANAGERS, member),
  deleteMember: on(ADMIN, member),
  moveMember: on(
    ADMIN,
    (world) => world.newMember({ lastName: "Mover" }),
    (world) => ({ unionId: world.otherUnion.id, reason }),
  ),

  listLoanTypes: open(EVERYONE),
  getLoanType: open(EVERYONE, (world) => ({ id: world.loanType.id })),
  createLoanType: open(ADMIN, () => ({
    name: randomUUID(),
    minAmount: "1",
    maxAmount: "9",
    minInstalments: 1,
    maxInstalments: 2,
    unit: "DAY",
  })),
  updateLoanType: on(
    ADMIN,
    (world) => world.newLoanType(),
    () => ({ processingFee: "50" }),
  ),
  deleteLoanType: on(ADMIN, (world) => world.newLoanType()),

  previewSchedule: open(EVERYONE, () => ({
    principal: "900",
    instalments: 3,
    unit: "WEEK",
    disbursedOn: today(),
  })),
  quoteLoan: open(EVERYONE, terms),
  listLoans: listing(EVERYONE, byUnion),
  getLoanTotals: listing(EVERYONE, byUnion),
  getLoan: on(EVERYONE, (world) => world.activeLoan()),
  getLoanTimeline: on(EVERYONE, (world) => world.activeLoan()),
  createLoan: {
    allowed: LENDERS,
    otherTeam: "missing",
    attempt: async (world) => ({ input: { ...terms(world), memberId: (await member(world)).id } }),
  },
  updateLoan: on(
    LENDERS,
    (world) => world.draftLoan(),
    () => ({ principal: "7000" }),
  ),
  deleteLoan: on(LENDERS, (world) => world.draftLoan()),
  submitLoan: on(LENDERS, (world) => world.draftLoan()),
  sendBackLoan: on(
    MANAGERS,
    (world) => world.pendingLoan(),
    () => ({ reason }),
  ),
  approveLoan: on(MANAGERS, (world) => world.pendingLoan()),
  approveLoans: {
    allowed: MANAGERS,
    otherTeam: "missing",
    attempt: async (world) => ({ input: { loans: [{ id: (await world.pendingLoan()).id }] } }),
  },
  rejectLoan: on(MANAGERS, (world) => world.pendingLoan()),
  cancelLoan: on(MANAGERS, (world) => world.approvedLoan()),
  disburseLoan: on(
    MANAGERS,
    (world) => world.approvedLoan(),
    () => ({ method: "CASH" }),
  ),
  assignLoan: on(
    MANAGERS,
    (world) => world.activeLoan(),
    (world) => ({ officerId: world.teammate.id, reason }),
  ),

  listRepayments: listing(EVERYONE, byUnion),
  getRepaymentTotals: listing(EVERYONE, byUnion),
  getRepayment: on(EVERYONE, repayment),
  recordRepayment: {
    allowed: LENDERS,
    otherTeam: "missing",
    attempt: async (world) => ({
      input: { id: randomUUID(), loanId: (await world.activeLoan()).id, amount: "100", method: "CASH" },
    }),
  },
  reverseRepayment: on(MANAGERS, repayment, () => ({ reason })),

  searchEverything: listing(EVERYONE, () => ({ q: "zub" })),
  getOfficerDashboard: listing(LENDERS),
  getTeamDashboard: listing(OVERSEERS),
  getCompanyDashboard: listing(["admin", "auditor"]),
} satisfies Expectations;

export const guards: Guards = {
  ...alike(["createToken", "endThisSession", "changePassword"], "It changes only the caller's own sign-in."),
  createFirstAdmin: "It needs an empty company.",
  createUser: ["newAccount", "newAdmin", "ownSecondPerson"],
  ...alike(["createUnion", "deleteUnion"], "A union holds no money."),
  ...alike(["updateUnion", "moveMember"], ["meetingMovedAgain"]),
  ...alike(["reassignUnion", "assignLoan"], "Debts and cash stay as they are, and the move is on record."),
  createMember: ["likelyTwins"],
  updateMember: ["identityChanged", "likelyTwins"],
  verifyMember: "It moves no money, and a loan still needs two people.",
  deleteMember: "A member who owes or holds money cannot be deleted.",
  ...alike(
    ["createLoanType", "updateLoanType", "deleteLoanType"],
    "A loan copies its terms, and its approver sees them.",
  ),
  ...alike(
    ["createLoan", "updateLoan", "submitLoan"],
    "Nothing is paid until someone who did not set the terms approves them.",
  ),
  deleteLoan: ["evidenceRemoved"],
  ...alike(["sendBackLoan", "rejectLoan", "cancelLoan"], "It stops a loan before any money has moved."),
  ...alike(["approveLoan", "approveLoans"], ["ownWork", "ownTerms", "ownSecondPerson", "likelyTwins"]),
  disburseLoan: ["distantFirstDue", "paidBeforeApproval", "unconfirmedPayout", "lateTopUp"],
  recordRepayment: ["noReference", "repeatedReference", "notOnStatement"],
  reverseRepayment: "Whoever received the money cannot reverse it, and the exceptions report lists it.",
};
