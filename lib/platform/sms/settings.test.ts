import { expect, test } from "vitest";
import { openSmsQueue, PHONE } from "@/test/sms-queue";

const { w, talking, use, state, queue } = await openSmsQueue();

test("the cap stops reminders first, and then keeps receipts waiting until it is raised", async () => {
  await w.admin.patch("/settings/sms", { monthlyCap: "80" });
  await queue(12, "reminder");
  expect(await w.sent()).toHaveLength(8);
  await queue(3);
  expect(await w.sent()).toHaveLength(2);
  expect(await state()).toMatchObject({
    waiting: 1,
    month: { spent: "80.00" },
    pause: { reason: expect.stringMatching(/cap/) },
  });
  await w.admin.patch("/settings/sms", { monthlyCap: null });
  expect(await w.sent()).toHaveLength(1);
});

test("the key is sealed, shown nowhere, and never follows a change of address", async () => {
  const { apiKey } = w.termii.settings;
  const everything = [
    await w.db.smsGateway.findFirst({ select: { sealedApiKey: true } }),
    await state(),
    await w.admin.get("/audit-log"),
  ];
  expect(JSON.stringify(everything)).not.toContain(apiKey);
  await use(w.termii, { apiKey: "" });
  const moved = { ...w.termii.settings, apiKey: "", baseUrl: talking.settings.baseUrl };
  expect((await w.admin.refused(422, "PUT", "/settings/sms", moved)).fields).toHaveProperty("apiKey");

  await queue();
  await w.db.smsGateway.updateMany({ data: { sealedApiKey: "from another machine" } });
  expect([await w.sent(), (await state()).settings.key]).toEqual([[], "unreadable"]);
});

test.each([
  { baseUrl: "http://sms.example.test" },
  { baseUrl: "https://user:password@sms.example.test" },
  { baseUrl: "https://sms.example.test/?a=b" },
  { senderId: "Twelve chars" },
  { apiKey: "ọ" },
  { username: "" },
])("%o is refused", async (fields) => {
  const error = await w.admin.refused(422, "PUT", "/settings/sms", { ...talking.settings, ...fields });
  expect(Object.keys(error.fields)).toEqual(Object.keys(fields));
});

test("an admin reads either provider's balance, and sends a test", async () => {
  for (const standIn of [w.termii, talking]) {
    await use(standIn);
    expect(await w.admin.get("/settings/sms/balance")).toEqual({ balance: "4520.50", currency: "NGN" });
    await w.admin.post("/settings/sms/test", { to: "0803 123 4567" });
    expect(standIn.received).toMatchObject([{ to: PHONE, text: expect.stringContaining("a test") }]);
    await use(standIn, { apiKey: "wrong" });
    expect((await w.admin.refused(409, "GET", "/settings/sms/balance")).message).toContain("401");
    expect((await w.admin.refused(409, "POST", "/settings/sms/test", { to: PHONE })).message).toContain(
      "401",
    );
  }
});
