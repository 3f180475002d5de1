import { randomUUID } from "node:crypto";
import { reason } from "../mishaps";
import type { World } from "../world";
import {
  ADMIN,
  alike,
  EVERYONE,
  LENDERS,
  listing,
  MANAGERS,
  on,
  open,
  type Expectations,
  type Guards,
} from "./expectation";

/** The officer holds cash, and no handover of theirs is waiting. */
async function declaration(world: World) {
  const { officer } = world;
  for (const { id } of (await officer.get("/cash")).waiting)
    await officer.post(`/cash/handovers/${id}/withdraw`);
  await world.repay(await world.activeLoan(), "100");
  return { id: randomUUID(), amount: "100", staffId: officer.id };
}
const handover = async (world: World) => world.officer.post("/cash/handovers", await declaration(world));
const counted = async (world: World) =>
  world.admin.post(`/cash/handovers/${(await handover(world)).id}/confirm`, { counted: "100" });

export default {
  getCashPosition: listing(EVERYONE),
  getStaffCash: on(EVERYONE, (world) => world.officer),
  listCashBook: { ...listing(EVERYONE, (world) => ({ staffId: world.officer.id })), otherTeam: "missing" },
  listCashMovements: {
    allowed: EVERYONE,
    otherTeam: "nothing",
    attempt: async (world) => ({ input: { staffId: (await handover(world)).staffId } }),
  },
  getCashMovement: on(EVERYONE, handover),
  handOverCash: {
    allowed: LENDERS,
    otherTeam: "missing",
    attempt: async (world) => ({ input: await declaration(world) }),
  },
  confirmHandover: on(MANAGERS, handover, () => ({ counted: "100" })),
  withdrawHandover: on(LENDERS, handover),
  reverseCashMovement: on(MANAGERS, counted, () => ({ reason })),
  bankCash: open(MANAGERS, () => ({ id: randomUUID(), amount: "100" })),
  recordFunds: open(ADMIN, () => ({
    id: randomUUID(),
    kind: "FUNDS_IN",
    account: "BANK",
    amount: "100",
    reason,
  })),
} satisfies Expectations;

export const guards: Guards = {
  ...alike(
    ["handOverCash", "withdrawHandover"],
    "Cash stays in the giver's hand until someone else counts it.",
  ),
  confirmHandover: ["shortage", "ownWork"],
  reverseCashMovement: ["countReversed"],
  bankCash: ["bankingWithoutSlip", "oldCashEntry", "notOnStatement"],
  recordFunds: ["paidOutAlone", "oldCashEntry"],
};
