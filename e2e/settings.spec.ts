import { openMailbox } from "@/test/mailbox";
import { greyPng } from "@/test/png";
import { api, expect, expectUsable, PHONE, test as base } from "./fixtures";
import { SMALL_DEMO, startPotters } from "./potters";

// These change the whole company, so they get a demo of their own.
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

test("a new logo and accent show in every browser, and a pale accent is refused", async ({
  signIn,
  visit,
}) => {
  const admin = await signIn("admin", { home: false });
  await admin.goto("/settings");
  const save = async (colour: string) => {
    await admin.getByLabel("Accent colour").fill(colour);
    await admin.getByRole("button", { name: "Save changes" }).click();
  };
  await save("#ffcc00");
  await expect(admin.getByText("too light to read")).toBeVisible();
  await save("#1f569f");
  await expect(admin.locator("html")).toHaveAttribute("style", /#1f569f/);

  const stranger = await visit();
  const jpeg = await admin.screenshot({ type: "jpeg", clip: { x: 0, y: 0, width: 120, height: 60 } });
  for (const [file, shown] of [
    [{ name: "wide.png", mimeType: "image/png", buffer: greyPng(1600, 80) }, 400],
    [{ name: "small.jpg", mimeType: "image/jpeg", buffer: jpeg }, 120],
  ] as const) {
    await admin.locator("input[type=file]").setInputFiles(file);
    await expect(admin.getByAltText("The company's logo")).toHaveJSProperty("naturalWidth", shown);
    await stranger.goto("/sign-in");
    await expect(stranger.locator("main img")).toHaveJSProperty("naturalWidth", shown);
    const logo = await stranger.locator("main img").getAttribute("src");
    await expect(stranger.locator('link[rel="icon"]')).toHaveAttribute("href", logo!);
  }
  await expectUsable(admin);
});

test("an admin adds Nigeria's holidays, and cannot close the whole week", async ({ signIn }) => {
  const admin = await signIn("admin", { home: false });
  await admin.goto("/settings/calendar?year=2090");
  for (const day of await admin.getByRole("group", { name: "Closed on" }).getByRole("checkbox").all())
    await day.check();
  await admin.getByRole("button", { name: "Save weekdays" }).click();
  await expect(admin.getByText("Keep at least one day open.")).toBeVisible();
  await admin.getByRole("button", { name: "Nigeria's holidays" }).click();
  await admin.getByRole("button", { name: "Add ticked holidays" }).click();
  await expect(admin.getByText("Added 8 holidays.")).toBeVisible();
  await expect(admin.getByRole("button", { name: "Remove Independence Day" })).toBeVisible();
  await expectUsable(admin);
});

test("the running app mails an edited template, and a dead server is an error", async ({ signIn }) => {
  const [admin, mailbox] = [await signIn("admin", { home: false }), await openMailbox()];
  await admin.goto("/settings/email");
  await expect(admin.getByText("No mail server is set")).toBeVisible();
  await admin.getByLabel("SMTP host").fill(mailbox.settings.host);
  await admin.getByLabel("Port", { exact: true }).fill(String(mailbox.settings.port));
  await admin.getByLabel("Encryption").selectOption("NONE");
  await admin.getByLabel("Send from").fill(mailbox.settings.fromAddress);
  await admin.getByRole("button", { name: "Save mail server" }).click();
  await expect(admin.getByText("No mail server is set")).toBeHidden();

  await admin.getByRole("link", { name: "Receipt", exact: true }).click();
  await admin.getByLabel("Message").fill("Ẹ ṣé for ");
  await admin.getByRole("button", { name: "{{amount}}" }).click();
  await expect(admin.getByText("Ẹ ṣé for ₦12,500.00")).toBeVisible();
  await admin.getByRole("button", { name: "Save template" }).click();
  await expect(admin.getByRole("button", { name: "Reset" })).toBeVisible();

  const [loan] = (await api(admin, "GET", "/loans?status=ACTIVE&limit=1")).items;
  await api(admin, "PATCH", `/members/${loan.memberId}`, { email: "ada@example.test" });
  await api(admin, "POST", "/repayments", {
    id: crypto.randomUUID(),
    loanId: loan.id,
    amount: "50",
    method: "CASH",
  });
  await expect.poll(() => mailbox.letters.map(({ text }) => text.trim())).toContain("Ẹ ṣé for ₦50.00");

  await mailbox.close();
  await admin.goto("/settings/email");
  await expect(admin.getByRole("row", { name: /ada@example.test.*Receipt/ })).toContainText("Sent");
  await expectUsable(admin);
  await admin.getByRole("button", { name: "Send a test" }).click();
  await admin.getByRole("button", { name: "Send", exact: true }).click();
  await expect(admin.getByRole("dialog")).toContainText("Could not reach the mail server");
  await api(admin, "DELETE", "/settings/email");
});

test("the inbox counts news after a navigation, until it has been read", async ({ signIn }) => {
  const [officer, admin] = [
    await signIn("officer", { viewport: PHONE }),
    await signIn("admin", { home: false }),
  ];
  const inbox = officer.getByRole("link", { name: /^Inbox/ }).first();
  const { unread } = await api(officer, "GET", "/notices/count");
  const [{ unionId, loanTypeId, principal, instalments }] = (
    await api(officer, "GET", "/loans?status=ACTIVE&limit=1")
  ).items;
  const member = await api(officer, "POST", "/members", { unionId, firstName: "Bisi", lastName: "Bell" });
  const loan = await api(officer, "POST", "/loans", {
    memberId: member.id,
    loanTypeId,
    principal,
    instalments,
    submit: true,
  });
  await api(admin, "POST", `/loans/${loan.id}/reject`, { reason: "Not this month" });

  await officer.getByRole("link", { name: "Members", exact: true }).click();
  await expect(inbox).toHaveAccessibleName(new RegExp(` ${unread + 1} new`));
  await inbox.click();
  await expect(officer.getByRole("link", { name: `rejected ${loan.loanNumber}` })).toContainText("New");
  await expect(inbox).toHaveAccessibleName(/^Inbox$| 0 new/);
  await expectUsable(officer);
});

test("maintenance holds staff out of pages, actions and the API, until an admin ends it", async ({
  signIn,
}) => {
  const [officer, admin] = [await signIn("officer", { home: false }), await signIn("admin", { home: false })];
  const [member] = (await api(officer, "GET", "/members?limit=1")).items;
  await officer.goto(`/members/${member.id}/edit`);
  await officer.getByLabel("First name").fill("Held");

  await admin.goto("/settings/maintenance");
  await admin.getByLabel("Message to staff").fill("Back at <b>2</b>.");
  await admin.getByRole("button", { name: "Start maintenance" }).click();
  await expect(admin.getByText("Maintenance mode is on")).toBeVisible();

  await officer.getByRole("button", { name: /^Save/ }).click();
  await expect(officer.getByText("Back at <b>2</b>.")).toBeVisible();
  await expect(officer.getByLabel("First name")).toHaveValue("Held");
  expect((await api(admin, "GET", `/members/${member.id}`)).firstName).toBe(member.firstName);
  expect((await officer.request.get("/api/v1/members")).status()).toBe(503);
  await officer.goto("/loans");
  await expect(officer).toHaveURL("/maintenance");
  await expect(officer.getByText("Back at <b>2</b>.")).toBeVisible();
  await expectUsable(officer);

  await admin.getByRole("button", { name: "End maintenance" }).click();
  await expect(admin.getByText("Maintenance mode is on")).toBeHidden();
  await officer.getByRole("button", { name: "Try again" }).click();
  await expect(officer).toHaveURL("/");
});
