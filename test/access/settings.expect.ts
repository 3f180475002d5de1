import { addDays, toDate } from "@/lib/lending/days";
import { openMailbox } from "../mailbox";
import { greyPng } from "../png";
import type { World } from "../world";
import {
  ADMIN,
  ADMIN_AND_AUDITOR,
  alike,
  EVERYONE,
  listing,
  open,
  type Attempt,
  type Expectation,
  type Expectations,
  type Guards,
} from "./expectation";

const { settings: SERVER } = await openMailbox();

let daysUsed = 0;
const freshDay = () => addDays("2001-02-01", (daysUsed += 1));

const admins = (attempt: (world: World) => Promise<Attempt> | Attempt): Expectation => ({
  allowed: ADMIN,
  otherTeam: "nothing",
  attempt,
});

/** The row alone, so that the loans of other cases queue no mail. */
async function withServer({ db }: World) {
  await db.mailServer.createMany({ data: SERVER, skipDuplicates: true });
  return {};
}

export default {
  getCompany: open(ADMIN),
  updateCompany: open(ADMIN, () => ({ phone: "0809 555 0100" })),
  getMaintenance: open(ADMIN),
  setMaintenance: { ...open(ADMIN, () => ({ enabled: true })), disruptive: true },
  getLogo: { allowed: "public", otherTeam: "nothing" },
  setLogo: admins(() => ({ bytes: greyPng(8, 8) })),
  removeLogo: open(ADMIN),

  getCalendar: open(ADMIN_AND_AUDITOR),
  setClosedWeekdays: open(ADMIN, () => ({ closedWeekdays: ["SUNDAY"] })),
  addHoliday: open(ADMIN, () => ({ on: freshDay(), name: "Founders' Day" })),
  addNigerianHolidays: open(ADMIN, () => ({ year: 2001, days: ["2001-10-01"] })),
  removeHoliday: admins(async ({ db }) => {
    const on = freshDay();
    await db.holiday.create({ data: { on: toDate(on), name: "Founders' Day" } });
    return { input: { on } };
  }),

  getMailServer: open(ADMIN),
  setMailServer: { ...open(ADMIN, () => SERVER), disruptive: true },
  removeMailServer: admins(withServer),
  sendTestMail: admins(withServer),
  listEmailTemplates: open(ADMIN),
  getEmailTemplate: open(ADMIN, () => ({ key: "receipt" })),
  updateEmailTemplate: open(ADMIN, () => ({ key: "receipt", subject: "Thanks", body: "We got {{amount}}." })),
  resetEmailTemplate: open(ADMIN, () => ({ key: "receipt" })),
  listMail: open(ADMIN_AND_AUDITOR),
  retryAllMail: admins(withServer),
  retryMail: admins(async (world) => {
    await withServer(world);
    const data = {
      template: "receipt",
      toAddress: "ada@example.test",
      toName: "Ada",
      values: {},
      status: "FAILED",
    };
    return { input: { id: (await world.db.mail.create({ data })).id } };
  }),

  countNotices: listing(EVERYONE),
  listNotices: listing(EVERYONE),
  listWaitingNotices: {
    ...open(EVERYONE),
    attempt: (world) => world.pendingLoan().then(() => ({})),
  },
  markNoticesRead: { ...open(EVERYONE, () => ({ upToId: 1_000_000 })), unaudited: true },
} satisfies Expectations;

export const guards: Guards = {
  updateCompany: ["loosened", "messagesSilenced"],
  ...alike(
    ["setMaintenance", "setLogo", "removeLogo", "markNoticesRead"],
    "It changes no record of the business.",
  ),
  addHoliday: ["meetingMovedAgain"],
  ...alike(["setClosedWeekdays", "updateEmailTemplate"], ["loosened"]),
  ...alike(
    ["addNigerianHolidays", "removeHoliday"],
    "It moves only instalments that are not yet due, to the next working day.",
  ),
  ...alike(["setMailServer", "removeMailServer"], ["loosened"]),
  ...alike(
    ["sendTestMail", "resetEmailTemplate", "retryAllMail", "retryMail"],
    "It moves no money, and changes nobody's address.",
  ),
};
