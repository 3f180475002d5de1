import type { Page } from "@playwright/test";
import { api, expect, PHONE, pick } from "./fixtures";
import { startPotters, type Server } from "./potters";
import { signedIn, test } from "./staff";

const FIRST_PASSWORD = "given in person";
const OWN_PASSWORD = "known only to me";

let server: Server;
test.beforeAll(async () => {
  server = await startPotters(["start"]);
});
test.afterAll(() => server.destroy());

const click = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true }).click();
const confirm = (page: Page, name: string) => page.getByRole("dialog").getByRole("button", { name }).click();
const heading = (page: Page) => page.locator("main header").first();

async function fill(page: Page, fields: Record<string, string>) {
  for (const [label, value] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(value);
}

async function chooseOwnPassword(page: Page) {
  await fill(page, { "Present password": FIRST_PASSWORD, "New password": OWN_PASSWORD });
  await click(page, "Change password");
  await expect(page.getByRole("heading", { name: /Welcome/ })).toBeVisible();
}

test("three people take a loan from an empty database to repaid", async ({ visit, open }) => {
  const setupLink = /http\S+\/setup\S+/.exec(server.output())![0];
  const admin = await visit({ server });

  await test.step("the admin sets the company up", async () => {
    await admin.goto(setupLink);
    await fill(admin, {
      "First name": "Amina",
      "Last name": "Bello",
      Email: "amina@example.test",
      Password: OWN_PASSWORD,
    });
    await click(admin, "Create the admin account");

    await admin.getByRole("link", { name: "Create a loan type" }).click();
    await fill(admin, {
      Name: "Weekly",
      "Smallest amount": "5,000",
      "Largest amount": "₦200000",
      "Fewest instalments": "2",
      "Most instalments": "24",
      "Processing fee": "500",
    });
    await click(admin, "Save loan type");
    await expect(admin.getByRole("link", { name: "Weekly" })).toBeVisible();

    for (const [first, role] of [
      ["Sola", "Supervisor"],
      ["Obi", "Credit officer"],
    ] as const) {
      await admin.goto("/staff/new");
      await fill(admin, {
        "First name": first,
        "Last name": "Staff",
        Email: `${first}@example.test`,
        "First password": FIRST_PASSWORD,
      });
      await admin.getByLabel("Role").selectOption(role);
      if (first === "Obi") await pick(admin, "Supervisor", "Sola");
      await click(admin, "Create account");
      await expect(admin.getByText(`${first} Staff can now sign in.`)).toBeVisible();
    }

    await admin.goto("/unions/new");
    await fill(admin, { Name: "Ìrẹ́pọ̀" });
    await pick(admin, "Credit officer", "Obi");
    await admin.getByLabel("Meeting day").selectOption("Tuesday");
    await click(admin, "Create union");
    await expect(admin.getByRole("heading", { name: "Ìrẹ́pọ̀" })).toBeVisible();

    await admin.goto(setupLink);
    await expect(admin.getByText("This link has been used")).toBeVisible();
  });

  const officer = await open(await signedIn(server, "obi@example.test", FIRST_PASSWORD), "/", {
    server,
    viewport: PHONE,
    installs: true,
  });

  await test.step("the officer registers a member and applies, on a phone", async () => {
    await chooseOwnPassword(officer);
    await officer.getByRole("link", { name: "Register member" }).click();
    await fill(officer, { "First name": "Ọlá", "Last name": "Adébáyọ̀", Phone: "0803 123" });
    await click(officer, "Register member");
    await expect(officer.getByText("Enter a full phone number")).toBeVisible();
    await fill(officer, { Phone: "0803 123 4567" });
    await click(officer, "Register member");
    await expect(heading(officer)).toContainText("MEM000001");

    await officer.getByRole("link", { name: "New loan" }).click();
    await fill(officer, { Amount: "10,000", Instalments: "3" });
    await click(officer, /Use the next meeting, Tuesday/);
    await expect(officer.getByRole("table", { name: "Schedule" })).toContainText(
      /3,333\.33.*3,333\.33.*3,333\.34/,
    );
    await click(officer, "Submit for approval");
    await expect(heading(officer)).toContainText("Awaiting approval");
    await expect(officer.getByRole("button", { name: "Approve" })).toHaveCount(0);
  });

  await test.step("the supervisor approves and disburses", async () => {
    const supervisor = await open(await signedIn(server, "sola@example.test", FIRST_PASSWORD), "/", {
      server,
    });
    await chooseOwnPassword(supervisor);
    await supervisor.getByRole("link", { name: /LN00000001/ }).click();
    await click(supervisor, "Approve");
    await confirm(supervisor, "Approve loan");
    await click(supervisor, "Disburse");
    await expect(supervisor.getByRole("dialog")).toContainText("processing fee of ₦500.00");
    await confirm(supervisor, "Pay out ₦10,000.00");
    await expect(supervisor.getByRole("dialog")).toContainText("Nothing is saved yet");
    await confirm(supervisor, "Go ahead anyway");
    await expect(heading(supervisor)).toContainText("Active");
  });

  await test.step("the officer collects until the loan completes", async () => {
    await officer.reload();
    await click(officer, "Record repayment");
    await confirm(officer, "Record ₦3,333.33");
    await expect(officer.getByText("₦3,333.33 is recorded as RC00000001.")).toBeVisible();

    await click(officer, "Record repayment");
    await fill(officer, { "Amount received": "50,000" });
    await confirm(officer, "Record ₦50,000.00");
    await expect(officer.getByText("That is more than the ₦6,666.67 owed.")).toBeVisible();
    await confirm(officer, "Everything");
    await confirm(officer, "Record ₦6,666.67");
    await expect(heading(officer)).toContainText("Completed");

    await officer.getByRole("link", { name: /RC00000002/ }).click();
    await expect(officer.getByText("Left to pay₦0.00")).toBeVisible();
    await officer.getByRole("link", { name: "Home" }).click();
    await expect(officer.getByRole("link", { name: "Cash in hand: ₦10,000.00" })).toBeVisible();
  });

  await test.step("savings and shares leave no trace until the admin switches them on", async () => {
    const [member] = (await api(admin, "GET", "/members")).items;
    const own = [`/members/${member.id}`, `/sheets/${member.unionId}`];
    const company = [
      "/permissions",
      "/requests",
      "/reports",
      "/reports/system/trial-balance",
      "/reports/system/journal/entries",
    ];
    for (const path of [...own, ...company, "/settings/import", "/settings/loan-types/new"]) {
      // The server draws each page whole, so its text can be read without running its scripts.
      const text = await admin.evaluate(async (path) => {
        const reply = await fetch(path);
        const { body } = new DOMParser().parseFromString(await reply.text(), "text/html");
        for (const script of body.querySelectorAll("script")) script.remove();
        return reply.ok && body.querySelector("h1") && body.textContent;
      }, path);
      expect(text, path).toBeTruthy();
      expect(text, path).not.toMatch(/savings|shares|share capital/i);
    }
    expect((await admin.request.get("/savings")).status()).toBe(404);

    await admin.goto("/settings");
    await admin.getByLabel("Members can save").check();
    await admin.getByLabel("Members can hold shares").check();
    await fill(admin, { "Price of a share": "250" });
    await click(admin, "Save changes");
    await admin.getByRole("link", { name: "Members", exact: true }).click();
    await expect(admin.getByRole("link", { name: "Shares" })).toBeVisible();
    await officer.goto(`/members/${member.id}`);
    await click(officer, "Deposit");
    await fill(officer, { "Amount received": "700" });
    await confirm(officer, "Record deposit");
    await expect(officer.getByText("₦700.00 is recorded as RC00000003.")).toBeVisible();
  });

  expect(await server.run("verify")).toMatchObject({
    code: 0,
    output: expect.stringContaining("Replayed 1 loan"),
  });
  expect(server.output()).not.toContain(OWN_PASSWORD);
});
