import { randomUUID } from "node:crypto";
import { seal } from "@/lib/platform/config/seal";
import { KEY_SEAL } from "@/lib/platform/sms/gateway";
import { openStandIn } from "../sms-provider";
import { MARK, type World } from "../world";
import {
  ADMIN,
  ADMIN_AND_AUDITOR,
  alike,
  EVERYONE,
  LENDERS,
  on,
  open,
  type Attempt,
  type Expectation,
  type Expectations,
  type Guards,
} from "./expectation";

const { settings } = await openStandIn("TERMII");

/** With the provider's row alone, so that the money of other cases queues no messages. */
const withProvider = (
  input: (world: World) => Promise<Attempt["input"]> | Attempt["input"] = () => ({}),
): Expectation => ({
  allowed: ADMIN,
  otherTeam: "nothing",
  async attempt(world) {
    const { apiKey, ...fields } = settings;
    await world.db.smsGateway.createMany({
      data: { ...fields, sealedApiKey: seal(KEY_SEAL, apiKey) },
      skipDuplicates: true,
    });
    return { input: await input(world) };
  },
});

const failedMessage = ({ db }: World, memberId?: string) =>
  db.sms.create({
    data: {
      kind: "refund",
      memberId,
      toPhone: "+2348031234567",
      toName: MARK,
      lines: [{ key: "refund" }],
      status: "FAILED",
    },
  });

export default {
  getSmsSettings: withProvider(),
  setSmsProvider: { ...open(ADMIN, () => settings), disruptive: true },
  setSmsOptions: withProvider(() => ({ sendsReminders: true, monthlyCap: "50000" })),
  removeSmsProvider: withProvider(),
  getSmsBalance: withProvider(),
  sendTestSms: withProvider(() => ({ to: "08031234567" })),
  takeSmsReport: { allowed: "public", otherTeam: "nothing" },

  listSms: {
    ...withProvider(async (world) => failedMessage(world).then(() => ({ q: "0803" }))),
    allowed: ADMIN_AND_AUDITOR,
  },
  retrySms: withProvider(async (world) => ({ id: (await failedMessage(world)).id })),
  retryAllSms: withProvider(),

  listSmsTemplates: open(ADMIN),
  updateSmsTemplate: open(ADMIN, () => ({ key: "payment", body: "We got {{amount}}." })),
  resetSmsTemplate: open(ADMIN, () => ({ key: "payment" })),
  listSmsLanguages: open(EVERYONE),
  addSmsLanguage: open(ADMIN, () => ({ name: randomUUID() })),
  removeSmsLanguage: on(ADMIN, ({ db }) => db.smsLanguage.create({ data: { name: randomUUID() } })),

  listMemberMessages: on(EVERYONE, async (world) => {
    const member = await world.newMember();
    await failedMessage(world, member.id);
    return member;
  }),
  setMessageChoices: on(
    LENDERS,
    (world) => world.newMember(),
    () => ({ wantsReminders: false }),
  ),
} satisfies Expectations;

export const guards: Guards = {
  ...alike(["setSmsProvider", "setSmsOptions", "removeSmsProvider"], ["messagesSilenced"]),
  setMessageChoices: ["membersUnheard"],
  updateSmsTemplate: ["messagesSilenced"],
  ...alike(
    ["resetSmsTemplate", "addSmsLanguage", "removeSmsLanguage"],
    "Every wording must give the amount and the office's number.",
  ),
  ...alike(["sendTestSms", "retrySms", "retryAllSms"], "It only sends more messages, and changes no number."),
  takeSmsReport: "Only the provider can prove a report, and it changes nothing but a message's status.",
};
