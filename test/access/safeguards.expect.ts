import { randomUUID } from "node:crypto";
import { reason } from "../mishaps";
import type { World } from "../world";
import {
  ADMIN,
  ADMIN_AND_AUDITOR,
  EVERYONE,
  MANAGERS,
  on,
  open,
  OVERSEERS,
  type Expectations,
  type Guards,
} from "./expectation";

async function sign(world: World) {
  const loan = await world.activeLoan();
  await world.repay(loan, "100", { method: "TRANSFER" });
  return world.db.sign.findFirstOrThrow({ where: { loanId: loan.id, safeguard: "noReference" } });
}

async function twins(world: World) {
  const fields = { firstName: randomUUID().slice(0, 8), unionId: world.union.id, lastName: "Twin" };
  const [kept, twin] = [
    await world.officer.post("/members", fields),
    await world.officer.post("/members", fields),
  ];
  return { id: kept.id, twinId: twin.id, reason };
}

export default {
  getSafeguards: open(ADMIN_AND_AUDITOR),
  updateSafeguards: open(ADMIN, () => ({ payoutLimit: "20000" })),
  listSigns: {
    allowed: OVERSEERS,
    otherTeam: "nothing",
    attempt: async (world) => ({ input: { signId: (await sign(world)).id } }),
  },
  lookIntoSign: on(MANAGERS, sign, () => ({ safeguard: "noReference", note: reason })),
  listTwins: on(EVERYONE, twins),
  markDifferentPeople: on(MANAGERS, twins, () => ({ reason })),
  mergeMembers: {
    allowed: ADMIN,
    otherTeam: "missing",
    attempt: async (world) => ({ input: await twins(world) }),
  },
  listLoanReviews: {
    allowed: OVERSEERS,
    otherTeam: "nothing",
    attempt: async (world) => ({ input: { loanIds: (await world.pendingLoan()).id } }),
  },
  getLoanRequirements: open(EVERYONE, (world) => ({ id: world.loanType.id })),
  setLoanRequirements: open(ADMIN, (world) => ({
    id: world.loanType.id,
    guarantors: 0,
    documentTypeIds: [],
  })),
  approveRequests: {
    allowed: MANAGERS,
    otherTeam: "missing",
    async attempt(world) {
      const details = { id: (await world.activeLoan()).id, reason };
      const { id } = await world.officer.post("/requests", { id: randomUUID(), kind: "DEFAULT", details });
      return { input: { ids: [id] } };
    },
  },
} satisfies Expectations;

export const guards: Guards = {
  updateSafeguards: ["loosened"],
  setLoanRequirements: ["loosened"],
  lookIntoSign:
    "The sign stays in the report and the daily mail, and a note by someone involved leaves it open.",
  markDifferentPeople:
    "Whoever registered the member cannot do it, and the sign from the registration stays.",
  mergeMembers: ["likelyTwins", "savingsMerged", "unconfirmedPayout"],
  approveRequests: ["ownWork", "ownSecondPerson"],
};
