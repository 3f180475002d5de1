import fs from "node:fs";
import { exclusively } from "@/lib/office/backups/connection";
import { dumpSnapshot } from "@/lib/office/backups/dump";
import { pathOf, storeBackup } from "@/lib/office/backups/store";
import type { World } from "../world";
import {
  ADMIN,
  alike,
  listing,
  MANAGERS,
  on,
  open,
  OVERSEERS,
  type Expectation,
  type Expectations,
  type Guards,
} from "./expectation";

/** Leaves no audit row, which a restore would take away again as it adds its own. */
const backup = () => exclusively((client) => storeBackup("MANUAL", (file) => dumpSnapshot(client, file)));

const loanMove: Expectation = {
  allowed: MANAGERS,
  otherTeam: "missing",
  attempt: async (world: World) => ({
    input: { kind: "LOAN", ids: [(await world.draftLoan()).id], toId: world.teammate.id, reason: "A test" },
  }),
};

export default {
  listBackups: open(ADMIN),
  createBackup: open(ADMIN),
  getBackup: on(ADMIN, backup),
  downloadBackup: on(ADMIN, backup),
  deleteBackup: on(ADMIN, backup),
  checkBackup: on(ADMIN, backup),
  restoreBackup: { ...on(ADMIN, backup, () => ({ confirmation: "RESTORE" })), disruptive: true },
  uploadBackup: { ...open(ADMIN), attempt: async () => ({ bytes: fs.readFileSync(pathOf(await backup())) }) },
  getBackupSchedule: open(ADMIN),
  updateBackupSchedule: open(ADMIN, () => ({ keep: 3 })),

  listAuditLog: listing(OVERSEERS, (world) => ({ actorId: world.officer.id })),
  listAuditActions: open(OVERSEERS),

  listAssignments: {
    ...open(OVERSEERS),
    async attempt({ newMember, newUnion, admin, officer }) {
      await admin.post(`/members/${(await newMember()).id}/move`, {
        unionId: (await newUnion()).id,
        reason: "A test",
      });
      return { input: { officerId: officer.id } };
    },
  },
  previewAssignment: loanMove,
  reassign: loanMove,
} satisfies Expectations;

export const guards: Guards = {
  ...alike(
    ["createBackup", "checkBackup", "uploadBackup", "updateBackupSchedule"],
    "It changes no record of the business.",
  ),
  ...alike(["restoreBackup", "deleteBackup"], ["evidenceRemoved"]),
  reassign: "Debts and cash stay as they are, and both officers are told.",
};
