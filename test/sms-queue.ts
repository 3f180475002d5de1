import { afterAll, afterEach, beforeEach, vi } from "vitest";
import { DEADLINE } from "@/lib/platform/sms/providers/exchange";
import { openStandIn, type StandIn } from "./sms-provider";
import { createTextingWorld } from "./texting";

export const PHONE = "+2348031234567";

/** For a whole test file: a world with both providers, whose queue is emptied before each test. */
export async function openSmsQueue() {
  const w = await createTextingWorld();
  const talking = await openStandIn("AFRICAS_TALKING");
  const use = ({ settings }: StandIn, fields = {}) =>
    w.admin.ok("PUT", "/settings/sms", { ...settings, ...fields });
  const state = () => w.admin.get("/settings/sms");
  const stored = () => w.db.sms.findMany({ orderBy: { toName: "asc" } });
  const statuses = async () => (await stored()).map(({ status }) => status);

  function queue(count = 1, kind = "payment") {
    const data = Array.from({ length: count }, (_, index) => ({
      kind,
      toPhone: PHONE,
      toName: kind,
      lines: [{ key: kind, amountKobo: `${index + 1}00` }],
    }));
    return w.db.sms.createMany({ data });
  }

  beforeEach(async () => {
    await w.db
      .$executeRaw`WITH months AS (DELETE FROM "SmsMonth"), notices AS (DELETE FROM "Notice") DELETE FROM "Sms"`;
    for (const standIn of [w.termii, talking]) {
      standIn.received.length = 0;
      standIn.hooks.onSend = undefined;
    }
    await use(w.termii);
  });
  afterEach(() => {
    DEADLINE.ms = 20_000;
    vi.useRealTimers();
    vi.unstubAllEnvs();
  });
  afterAll(() => Promise.all([w.termii.close(), talking.close()]));
  return { w, talking, use, state, stored, statuses, queue };
}
