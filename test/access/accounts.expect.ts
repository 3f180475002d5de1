import { afterAll } from "vitest";
import { openSession } from "@/lib/people/sign-in/sessions";
import { hashToken } from "@/lib/people/sign-in/tokens";
import { seal, unseal } from "@/lib/platform/config/seal";
import { NO_ORIGIN } from "@/lib/platform/operations/audit";
import { codeFor, enrol } from "../authenticator";
import { openIdentityProvider } from "../identity-provider";
import { hire, PASSWORD, type World } from "../world";
import {
  ADMIN,
  alike,
  EVERYONE,
  MANAGERS,
  on,
  open,
  OVERSEERS,
  type Expectation,
  type Expectations,
  type Guards,
} from "./expectation";

const provider = await openIdentityProvider();
afterAll(provider.close);

const newOfficer = (world: World) => hire("CREDIT_OFFICER", world.supervisor);

async function withoutTwoFactor({ db }: World) {
  await db.twoFactor.deleteMany();
  await db.user.updateMany({ where: { twoFactorEnabled: true }, data: { twoFactorEnabled: false } });
}

/** An operation that takes a code. The outsiders get the same key, so that the code works for whoever sends it. */
const withCode = (prepare: (user: World["admin"]) => Promise<string>): Expectation => ({
  allowed: EVERYONE,
  otherTeam: "nothing",
  async attempt(world, who) {
    await withoutTwoFactor(world);
    const code = await prepare(world[who]);
    const { sealedKey, lastStep } = await world.db.twoFactor.findUniqueOrThrow({
      where: { userId: world[who].id },
    });
    const { twoFactorEnabled } = await world.db.user.findUniqueOrThrow({ where: { id: world[who].id } });
    const key = unseal(`two-factor:${world[who].id}`, sealedKey)!;
    for (const { id: userId } of [world.otherSupervisor, world.otherOfficer, world.teammate]) {
      await world.db.twoFactor.create({
        data: { userId, lastStep, sealedKey: seal(`two-factor:${userId}`, key) },
      });
      await world.db.user.update({ where: { id: userId }, data: { twoFactorEnabled } });
    }
    return { input: { code } };
  },
});

const whileOn = withCode(async (user) => codeFor((await enrol(user)).key, 1));

export default {
  requestPasswordReset: open("public"),
  choosePassword: open("public"),

  getOrganisationChart: open(OVERSEERS),
  getUserSummary: on(OVERSEERS, (world) => world.officer),
  updateUser: {
    allowed: EVERYONE,
    otherTeam: "missing",
    attempt: (world, who) => ({ input: { id: world[who].id, phone: "0803 555 0142" } }),
  },
  deleteUser: on(ADMIN, newOfficer),
  resetUserPassword: on(ADMIN, newOfficer),
  clearUserTwoFactor: on(ADMIN, async (world) => {
    const officer = await newOfficer(world);
    await enrol(officer);
    return officer;
  }),
  inviteUser: on(MANAGERS, async (world) => {
    const officer = await newOfficer(world);
    await world.db.credential.delete({ where: { userId: officer.id } });
    await world.db.company.updateMany({ data: { sendsMail: true } });
    return officer;
  }),
  vouchForUser: {
    allowed: ADMIN,
    otherTeam: "missing",
    async attempt(world) {
      const { id } = await newOfficer(world);
      const data = { userId: id, givenById: world.supervisor.id, isReset: false, on: new Date() };
      await world.db.givenAccess.create({ data });
      return { input: { id, email: (await world.db.user.findUniqueOrThrow({ where: { id } })).email } };
    },
  },

  startMasquerade: { ...on(ADMIN, (world) => world.officer), disruptive: true },
  stopMasquerade: open(EVERYONE),

  listMySessions: open(EVERYONE),
  revokeMyOtherSessions: open(EVERYONE),
  revokeMySession: {
    allowed: EVERYONE,
    otherTeam: "missing",
    async attempt(world, who) {
      const tokenHash = hashToken((await openSession(world[who], "API", NO_ORIGIN)).token);
      return { input: { id: (await world.db.session.findUniqueOrThrow({ where: { tokenHash } })).id } };
    },
  },

  getMySecurity: open(EVERYONE),
  startTwoFactor: {
    allowed: EVERYONE,
    otherTeam: "nothing",
    attempt: (world) => withoutTwoFactor(world).then(() => ({ input: { password: PASSWORD } })),
  },
  confirmTwoFactor: withCode(async (user) =>
    codeFor((await user.post("/me/two-factor", { password: PASSWORD })).key),
  ),
  renewRecoveryCodes: whileOn,
  disableTwoFactor: whileOn,

  getSignInSettings: open(ADMIN),
  setTwoFactorRoles: open(ADMIN, () => ({ twoFactorRoles: [] })),
  saveSingleSignOn: open(ADMIN, () => provider.settings),
  removeSingleSignOn: {
    ...open(ADMIN),
    attempt: ({ admin }) => admin.ok("PUT", "/settings/single-sign-on", provider.settings).then(() => ({})),
  },
} satisfies Expectations;

export const guards: Guards = {
  ...alike(
    ["requestPasswordReset", "choosePassword"],
    "The link goes only to the account's own address, and a change of that is watched.",
  ),
  updateUser: ["accountTakeover", "newAdmin", "ownSecondPerson"],
  ...alike(["resetUserPassword", "clearUserTwoFactor"], ["accountTakeover", "ownSecondPerson"]),
  deleteUser: ["accountTakeover"],
  inviteUser: ["ownSecondPerson"],
  vouchForUser: ["unvouchedAccounts"],
  ...alike(["startMasquerade", "stopMasquerade"], "A masquerade can change nothing."),
  ...alike(
    [
      "revokeMyOtherSessions",
      "revokeMySession",
      "startTwoFactor",
      "confirmTwoFactor",
      "renewRecoveryCodes",
      "disableTwoFactor",
    ],
    "It changes only the caller's own sign-in.",
  ),
  ...alike(["setTwoFactorRoles", "saveSingleSignOn"], ["loosened"]),
  removeSingleSignOn: "It removes a way to sign in.",
};
