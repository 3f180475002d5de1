import { heldRow, sheetOf } from "../sheets";
import {
  EVERYONE,
  LENDERS,
  listing,
  MANAGERS,
  on,
  OVERSEERS,
  type Expectations,
  type Guards,
} from "./expectation";

export default {
  getSheet: on(EVERYONE, (world) => world.union),
  getOwnSheets: listing(LENDERS),
  listCollections: {
    allowed: OVERSEERS,
    otherTeam: "nothing",
    attempt: (world) => heldRow(world).then(() => ({})),
  },
  listMeetings: {
    allowed: EVERYONE,
    otherTeam: "nothing",
    async attempt(world) {
      return { input: { on: (await heldRow(world)).sheet.collectedOn } };
    },
  },
  recordSheet: {
    allowed: LENDERS,
    otherTeam: "missing",
    attempt: async (world) => ({
      input: sheetOf([[await world.activeLoan(), "100"]], { unionId: world.union.id }),
    }),
  },
  listHeldRows: {
    allowed: EVERYONE,
    otherTeam: "nothing",
    attempt: (world) => heldRow(world).then(() => ({})),
  },
  resolveHeldRow: on(MANAGERS, heldRow, () => ({ outcome: "POSTED", reason: "Checked against the paper" })),
} satisfies Expectations;

export const guards: Guards = {
  recordSheet: ["noReference", "repeatedReference"],
  resolveHeldRow: ["paidOutAlone", "heldRedirected", "noReference", "ownWork"],
};
