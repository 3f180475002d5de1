import { afterAll, beforeAll } from "vitest";
import { formatterFor } from "@/lib/platform/text/format";
import { deliverSms } from "@/lib/platform/sms/deliver";
import { createSavingWorld } from "./passbooks";
import { openStandIn } from "./sms-provider";
import type { LoanOptions } from "./world";

export const written = formatterFor({
  currency: "NGN",
  dateFormat: "DD/MM/YYYY",
  timeZone: "Africa/Lagos",
}).day;

/** A world that sends text messages through a stand-in for Termii. */
export async function createTextingWorld() {
  const world = await createSavingWorld();
  const termii = await openStandIn("TERMII");
  await world.admin.patch("/settings/company", { phone: "0809 555 0100" });
  await world.admin.ok("PUT", "/settings/sms", termii.settings);

  let phones = 0;
  const withPhone = (fields = {}) =>
    world.newMember({ phone: `+${2348031230000 + (phones += 1)}`, ...fields });

  /** Sends what is waiting, and returns what the provider has accepted since the last call. */
  async function sent() {
    await deliverSms();
    return termii.received.splice(0);
  }

  return {
    ...world,
    termii,
    withPhone,
    sent,
    /** The same, as the news alone, without the frame around it. */
    news: async () => (await sent()).map(({ text }) => text.replace(/^.*?: | Queries.*$/g, "")),
    /** A member with a running loan, whose payout has been sent and forgotten. */
    async borrower(options: LoanOptions = {}, fields = {}) {
      const member = await withPhone(fields);
      const loan = await world.activeLoan({ ...options, memberId: member.id });
      await sent();
      return { member, loan };
    },
  };
}

export type TextingWorld = Awaited<ReturnType<typeof createTextingWorld>>;

/** One for a whole file. It is filled in before the first test. */
export function openTextingWorld() {
  const world = {} as TextingWorld;
  beforeAll(async () => void Object.assign(world, await createTextingWorld()));
  afterAll(() => world.termii.close());
  return world;
}
