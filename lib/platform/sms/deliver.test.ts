import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { openStandIn, recipientReply, type StandIn } from "@/test/sms-provider";
import { openSmsQueue, PHONE } from "@/test/sms-queue";
import { deliverSms } from "./deliver";
import { DEADLINE } from "./providers/exchange";
import { tidySms } from "./tidy";

const { w, talking, use, state, stored, statuses, queue } = await openSmsQueue();

async function endWaits() {
  await w.db
    .$executeRaw`WITH gateway AS (UPDATE "SmsGateway" SET "pausedUntil" = NULL) UPDATE "Sms" SET "runAt" = now()`;
}

describe("sending", () => {
  test("Termii gets the transactional route, and its long id is kept to the digit", async () => {
    await queue();
    const [message] = await w.sent();
    expect(message!.fields).toMatchObject({
      to: "2348031234567",
      from: "Potters",
      channel: "dnd",
      type: "plain",
    });
    expect(await stored()).toMatchObject([
      { status: "SENT", providerId: message!.id, text: message!.text, costKobo: 800n },
    ]);
    expect(message!.id).toHaveLength(25);
  });

  test("Africa's Talking gets a form", async () => {
    await use(talking);
    await queue();
    await deliverSms();
    expect(talking.received).toMatchObject([
      { fields: { to: PHONE, from: "Potters", username: "potters", bulkSMSMode: "1" } },
    ]);
    expect(await statuses()).toEqual(["SENT"]);
  });

  test("copies of the app send each message once between them", async () => {
    await queue(30);
    await Promise.all([deliverSms(), deliverSms(), deliverSms()]);
    expect(new Set(w.termii.received.map(({ text }) => text)).size).toBe(30);
    expect(w.termii.received).toHaveLength(30);
    expect((await state()).month).toEqual({ messages: 30, segments: 30, spent: "240.00" });
  });

  test("a payment does not wait for a provider that hangs", async () => {
    const { loan } = await w.borrower();
    let answer = (): void => undefined;
    const isHanging = new Promise((hanging) => {
      w.termii.hooks.onSend = () => new Promise<void>((resolve) => hanging((answer = resolve)));
    });
    await w.repay(loan, "100");
    const delivering = deliverSms();
    await isHanging;
    await w.repay(loan, "200");
    w.termii.hooks.onSend = undefined;
    answer();
    await delivering;
    expect(await w.news()).toHaveLength(2);
  });

  test("a receipt goes before reminders, and what is stale is dropped", async () => {
    await queue(2, "reminder");
    await queue(1);
    await w.db.sms.updateMany({
      where: { kind: "reminder" },
      data: { expiresAt: new Date(Date.now() - 1000) },
    });
    w.termii.hooks.onSend = async () => void expect(await statuses()).toEqual(["QUEUED", "QUEUED", "QUEUED"]);
    expect(await w.sent()).toHaveLength(1);
    expect(await statuses()).toEqual(["SENT", "DROPPED", "DROPPED"]);
  });

  test("tidying drops what went stale during a pause, and forgets old messages", async () => {
    await queue();
    await w.db.sms.updateMany({ data: { expiresAt: new Date(0) } });
    await tidySms();
    expect(await statuses()).toEqual(["DROPPED"]);
    await w.db.sms.updateMany({ data: { createdAt: new Date(0) } });
    await tidySms();
    expect(await statuses()).toEqual([]);
  });
});

describe("failures", () => {
  test.each([
    ["is busy", [503, "<html>Busy</html>"], false],
    ["limits the rate", [429, "{}"], false],
    ["is out of credit", [400, '{"message":"Insufficient balance"}'], true],
    ["says so with a 200", [200, '{"message":"Insufficient balance"}'], true],
    ["redirects", [302, ""], true],
  ])(
    "a provider that %s pauses the queue, and nothing is lost or paid for",
    async (_name, reply, tellsAdmins) => {
      const onSend = (w.termii.hooks.onSend = vi.fn(() => reply));
      await queue(3);
      await deliverSms();
      await deliverSms();
      expect(onSend).toHaveBeenCalledTimes(1);
      expect(await state()).toMatchObject({
        pause: { reason: expect.any(String) },
        waiting: 3,
        month: { spent: "0.00" },
      });
      expect(JSON.stringify(await w.admin.get("/notices")).includes("no text messages")).toBe(tellsAdmins);
      w.termii.hooks.onSend = undefined;
      await endWaits();
      expect(await w.sent()).toHaveLength(3);
    },
  );

  test("a provider that cannot be reached took nothing, so the message waits", async () => {
    const gone = await openStandIn("TERMII");
    await use(gone);
    await gone.close();
    await queue();
    await deliverSms();
    expect(await stored()).toMatchObject([
      { status: "QUEUED", attempts: 0, error: expect.stringMatching(/^Could not reach/) },
    ]);
  });

  test("a wrong key is never repeated in what is shown", async () => {
    await use(w.termii, { apiKey: "mistyped-key" });
    await queue();
    await deliverSms();
    expect((await state()).pause.reason).toBe("The provider answered 401: Invalid key the key");
  });

  test("a fault on the provider's side is tried again a few times, and then by an admin", async () => {
    w.termii.hooks.onSend = () => [500, '{"message":"Oops\\u0000"}'];
    await queue();
    for (let turn = 0; turn < 8; turn += 1) await deliverSms().then(endWaits);
    expect(await stored()).toMatchObject([{ status: "FAILED", attempts: 7 }]);
    w.termii.hooks.onSend = undefined;
    expect(await w.admin.post("/sms/retry")).toEqual({ queued: 1 });
    expect(await w.sent()).toHaveLength(1);
  });

  test.each<[string, NonNullable<StandIn["hooks"]["onSend"]>]>([
    ["a gateway that lost the reply", () => [502, "Bad Gateway"]],
    ["a slow reply", () => sleep(3000, [503, ""], { ref: false })],
    ["a broken connection", () => Promise.reject(new Error())],
    ["a gateway's timeout", () => [504, ""]],
    ["a success that says nothing", () => [200, "<html>"]],
    ["an endless reply", () => [200, " ".repeat(100_000)]],
  ])("after %s the message is unknown, and only an admin sends it again", async (name, hook) => {
    if (name === "a slow reply") DEADLINE.ms = 500;
    const onSend = (w.termii.hooks.onSend = vi.fn(hook));
    await queue();
    await deliverSms().then(endWaits);
    expect(await w.admin.post("/sms/retry")).toEqual({ queued: 0 });
    await deliverSms();
    expect([await statuses(), onSend.mock.calls.length]).toEqual([["UNKNOWN"], 1]);
    w.termii.hooks.onSend = undefined;
    const { id } = await w.admin.post(`/sms/${(await stored())[0]!.id}/retry`);
    expect(await w.sent()).toHaveLength(1);
    await w.admin.refused(409, "POST", `/sms/${id}/retry`);
  });

  test("a failed message is not sent again to a number that its member has left", async () => {
    const { member, loan } = await w.borrower();
    await w.repay(loan, "100");
    await w.db.sms.updateMany({ data: { status: "FAILED", providerId: null } });
    await w.admin.patch(`/members/${member.id}`, { phone: "0803 999 0000" });
    await w.db.sms.updateMany({ data: { status: "FAILED" } });
    expect(await w.admin.post("/sms/retry")).toEqual({ queued: 1 });
    expect(await w.db.sms.findMany({ where: { status: "QUEUED" } })).toMatchObject([
      { kind: "phoneChanged" },
    ]);
  });

  test("a message that a crash interrupted is unknown too", async () => {
    await queue();
    await w.db.sms.updateMany({ data: { attempts: 1, leasedUntil: new Date(Date.now() - 5000) } });
    expect([await w.sent(), await statuses()]).toEqual([[], ["UNKNOWN"]]);
  });

  test.each([
    [recipientReply(403, "InvalidPhoneNumber"), "FAILED", false],
    [recipientReply(409, "DoNotDisturbRejection"), "FAILED", false],
    [recipientReply(407, "CouldNotRoute"), "FAILED", false],
    [recipientReply(405, "InsufficientBalance"), "QUEUED", true],
    [[201, '{"SMSMessageData":{"Message":"InvalidSenderId","Recipients":[]}}'], "QUEUED", true],
    [recipientReply(501, "GatewayError"), "QUEUED", false],
  ])("a 201 can carry a refusal (%#)", async (reply, status, isPaused) => {
    await use(talking);
    talking.hooks.onSend = () => reply;
    await queue();
    await deliverSms();
    expect([await statuses(), (await state()).pause !== null]).toEqual([[status], isPaused]);
  });
});
