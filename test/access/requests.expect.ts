import { randomUUID } from "node:crypto";
import { reason } from "../mishaps";
import type { World } from "../world";
import {
  alike,
  EVERYONE,
  LENDERS,
  MANAGERS,
  on,
  open,
  type Expectations,
  type Guards,
  type Who,
} from "./expectation";

const asking = async (world: World) => ({
  id: randomUUID(),
  kind: "DEFAULT",
  details: { id: (await world.activeLoan()).id, reason },
});
const request = async (world: World, who: Who = "officer") =>
  world[who].post("/requests", await asking(world));

export default {
  makeRequest: {
    allowed: LENDERS,
    otherTeam: "missing",
    attempt: async (world) => ({ input: await asking(world) }),
  },
  listRequests: {
    allowed: EVERYONE,
    otherTeam: "nothing",
    attempt: async (world) => ({ input: { loanId: (await request(world)).loanId } }),
  },
  getRequestTotals: open(EVERYONE),
  getRequest: on(EVERYONE, request),
  approveRequest: on(MANAGERS, request),
  declineRequest: on(MANAGERS, request, () => ({ reason })),
  withdrawRequest: {
    allowed: LENDERS,
    otherTeam: "missing",
    attempt: async (world, who) => ({
      input: { id: (await request(world, who === "auditor" ? "officer" : who)).id },
    }),
  },
} satisfies Expectations;

export const guards: Guards = {
  ...alike(["makeRequest", "declineRequest", "withdrawRequest"], "It changes nothing but the request."),
  approveRequest: ["ownWork", "ownSecondPerson"],
};
