import { randomUUID } from "node:crypto";
import { openStandIn } from "@/test/sms-provider";
import { api, expect, expectUsable, PHONE, test as base } from "./fixtures";
import { SMALL_DEMO, startPotters } from "./potters";

// This changes the whole company, so it gets a demo of its own.
const test = base.extend({
  demo: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const server = await startPotters(SMALL_DEMO);
      await provide(server);
      await server.destroy();
    },
    { scope: "worker", timeout: 180_000 },
  ],
});

test("a receipt is read in the demo's outbox, and then reworded and sent through a provider", async ({
  signIn,
}) => {
  const [admin, officer] = [
    await signIn("admin", { home: false }),
    await signIn("officer", { viewport: PHONE, home: false }),
  ];
  const { items } = await api(officer, "GET", "/loans?status=ACTIVE");
  const loan = items.find(({ borrowerPhone }: any) => borrowerPhone);
  const repay = (amount: string) =>
    api(officer, "POST", "/repayments", { id: randomUUID(), loanId: loan.id, amount, method: "CASH" });

  await repay("123");
  await officer.goto(`/members/${loan.memberId}`);
  await expect(officer.getByText(/We got N123 for your loan.*08095550100/)).toBeVisible();
  await officer.getByRole("button", { name: "Change language or reminders" }).click();
  await officer.getByLabel("Remind them").uncheck();
  await officer.getByRole("button", { name: "Save" }).click();
  await expect(officer.getByText("In English, with no reminders")).toBeVisible();

  await admin.goto("/settings/sms");
  await expect(admin.getByText("It sends nothing")).toBeVisible();
  await expect(admin.getByText("We got N123")).toBeVisible();
  await expectUsable(admin);

  await admin.getByRole("link", { name: "Wording" }).click();
  await admin.getByRole("link", { name: /^Payment We got/ }).click();
  await expect(admin.getByText("1 segment, ₦8.00")).toBeVisible();
  await admin.getByLabel("Wording").fill("Ẹ ṣé o, {{amount}}; {{balance}} is left.");
  await expect(admin.getByText("2 segments, ₦16.00")).toBeVisible();
  await expectUsable(admin);
  await admin.getByRole("button", { name: "Save template" }).click();
  await expect(admin.getByRole("button", { name: "Reset" })).toBeVisible();

  const { settings, received, close } = await openStandIn("TERMII");
  await admin.goto("/settings/sms/provider");
  await admin.getByLabel("Base URL").fill(settings.baseUrl);
  await admin.getByLabel("Sender ID").fill(settings.senderId);
  await admin.getByLabel("API key").fill(settings.apiKey);
  await admin.getByRole("button", { name: "Save provider" }).click();
  await admin.getByRole("button", { name: "Go ahead anyway" }).click();
  await expect(admin.getByText("/api/v1/sms/reports")).toBeVisible();
  await expectUsable(admin);

  await repay("456");
  await expect
    .poll(() => received.map(({ text }) => text))
    .toEqual([expect.stringContaining("Ẹ ṣé o, N456;")]);
  await admin.getByRole("link", { name: "Messages" }).click();
  await expect(admin.getByText("NGN 4,520.50")).toBeVisible();
  await close();
});
