import { randomUUID } from "node:crypto";
import { PICTURE } from "../documents";
import { reason } from "../mishaps";
import { today, type World } from "../world";
import {
  ADMIN,
  alike,
  EVERYONE,
  MANAGERS,
  on,
  open,
  type Expectation,
  type Expectations,
  type Guards,
  type Who,
} from "./expectation";

/** The same file is refused twice, so each has something new after its end. */
const newFile = () => Buffer.concat([PICTURE, Buffer.from(randomUUID())]);
const contractOf = (world: World, who: Who = "officer") =>
  world.admin.post(`/users/${world[who].id}/contracts?startsOn=${today()}`, newFile());
const photoOf = (world: World, who: Who) => world[who].ok("PUT", `/users/${world[who].id}/photo`, PICTURE);
const note = (world: World) =>
  world.supervisor.post(`/users/${world.officer.id}/notes`, { text: "Punctual" });

/** Everyone may, for themselves. */
const own = (make: (world: World, who: Who) => Promise<{ id: string }>, bytes?: Uint8Array): Expectation => ({
  allowed: EVERYONE,
  otherTeam: "missing",
  attempt: async (world, who) => ({ input: { id: (await make(world, who)).id }, bytes }),
});

export default {
  // The directory names every team's officers by design. Its own test proves what it leaves out.
  listColleagues: open(EVERYONE, () => ({ role: "SUPERVISOR" })),
  getUserPhoto: { ...own(photoOf), otherTeam: "nothing" },
  setUserPhoto: own(async (world, who) => world[who], PICTURE),
  removeUserPhoto: own(photoOf),

  listStaffNotes: on(MANAGERS, (world) => world.officer),
  addStaffNote: on(
    MANAGERS,
    (world) => world.officer,
    () => ({ text: "Punctual" }),
  ),
  deleteStaffNote: on(MANAGERS, note),

  listContracts: own(async (world, who) => world[who]),
  downloadContract: own(contractOf),
  addContract: {
    allowed: ADMIN,
    otherTeam: "missing",
    attempt: (world) => ({ input: { id: world.officer.id, startsOn: today() }, bytes: newFile() }),
  },
  removeContract: on(ADMIN, contractOf, () => ({ reason })),

  listLeaveTypes: open(EVERYONE),
  createLeaveType: open(ADMIN, () => ({ name: randomUUID() })),
  updateLeaveType: on(
    ADMIN,
    (world) => world.admin.post("/leave-types", { name: randomUUID() }),
    () => ({ isActive: false }),
  ),
} satisfies Expectations;

export const guards: Guards = alike(
  [
    "setUserPhoto",
    "removeUserPhoto",
    "addStaffNote",
    "deleteStaffNote",
    "addContract",
    "removeContract",
    "createLeaveType",
    "updateLeaveType",
  ],
  "It moves no money, and gives nobody more reach.",
);
