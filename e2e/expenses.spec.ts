import type { Page } from "@playwright/test";
import { greyPng } from "@/test/png";
import { api, expect, expectUsable, PHONE, test } from "./fixtures";

const dialog = (page: Page) => page.getByRole("dialog");
const field = (page: Page, label: string) => dialog(page).getByLabel(label, { exact: true });
const press = (page: Page, name: string) => dialog(page).getByRole("button", { name, exact: true }).click();
const open = (page: Page, path: string) => page.goto(path, { waitUntil: "networkidle" });

test("an admin adds a till, is warned that it is empty, pays from it, and counts it", async ({ signIn }) => {
  const page = await signIn("admin", { home: false });
  await open(page, "/books");
  await page.getByRole("button", { name: "Record expense" }).click();
  await expect(field(page, "Method")).toBeVisible();
  await expect(field(page, "Paid from")).toHaveCount(0);

  await open(page, "/books/tills");
  await page.getByRole("button", { name: "Add an account, or move money" }).click();
  await page.getByRole("menuitem", { name: "Add a till" }).click();
  await field(page, "Code").fill("1020");
  await field(page, "Name").fill("Ikeja till");
  await press(page, "Add account");
  await expect(dialog(page)).toBeHidden();

  await open(page, "/books");
  await page.getByRole("button", { name: "Record expense" }).click();
  await field(page, "Account").selectOption("Transport");
  await field(page, "Amount").fill("2,500");
  await field(page, "What was it for?").fill("Fares to Ikeja");
  await field(page, "Paid from").selectOption("Ikeja till");
  await field(page, "Photo of the receipt").setInputFiles({
    name: "r.png",
    mimeType: "image/png",
    buffer: greyPng(40, 40),
  });
  await expect(dialog(page)).toContainText("The books show nothing in Ikeja till");
  await expectUsable(page);
  await press(page, "Record expense");
  await press(page, "Go ahead anyway");
  await expect(
    page.getByRole("row", { name: /Fares to Ikeja/ }).getByRole("img", { name: "Has a receipt" }),
  ).toBeVisible();

  await open(page, "/books/tills");
  await page.getByRole("button", { name: "Count Ikeja till" }).click();
  await field(page, "Amount counted").fill("0");
  await press(page, "Record count");
  await expect(dialog(page)).toContainText("₦2,500.00 over");
  await press(page, "Go ahead anyway");
  await expect(page.getByRole("table", { name: "Till counts" })).toContainText("₦2,500.00 over");
  await expectUsable(page);

  // The demo is shared, and other tests expect no choice of till.
  const [till] = (await api(page, "GET", "/ledger-accounts?q=ikeja")).items;
  expect(await api(page, "DELETE", `/ledger-accounts/${till.id}`)).toMatchObject({ isDeleted: false });
});

test("a manual entry says what it lacks, and posts once it balances", async ({ signIn }) => {
  const page = await signIn("admin", { home: false });
  await open(page, "/books/entries");
  await page.getByRole("button", { name: "New entry" }).click();
  const line = (number: number, label: string) =>
    page.getByRole("group", { name: `Line ${number}` }).getByLabel(label);
  await line(1, "Account").selectOption("1500 Equipment");
  await line(1, "Debit").fill("90,000");
  await line(2, "Account").selectOption("2200 Borrowings");
  await line(2, "Credit").fill("80,000");
  await field(page, "What is it for?").fill("A generator, on credit");
  await expect(dialog(page)).toContainText("₦10,000.00 more to credit");
  await press(page, "Post entry");
  await expect(dialog(page).getByRole("alert")).toContainText("They must be equal");
  await line(2, "Credit").fill("90,000");
  await press(page, "Post entry");
  await expect(page.getByRole("row", { name: /A generator, on credit/ })).toContainText("Borrowings");
});

test("an officer's claim is approved and paid, and the books stay closed to them", async ({ signIn }) => {
  const [officer, admin] = [
    await signIn("officer", { viewport: PHONE, home: false }),
    await signIn("admin", { home: false }),
  ];
  await open(officer, "/cash/claims");
  await officer.getByRole("button", { name: "Make a claim" }).tap();
  await field(officer, "Amount").fill("700");
  await field(officer, "What was it for?").fill("Okada to the market");
  await press(officer, "Send claim");
  const row = (page: Page) => page.getByRole("row", { name: /Okada to the market/ });
  await expect(row(officer)).toContainText("Waiting");

  await open(admin, "/cash/claims");
  await row(admin).getByRole("button", { name: "Approve" }).click();
  await field(admin, "Account").selectOption("Transport");
  await press(admin, "Approve ₦700.00");
  await row(admin).getByRole("button", { name: "Pay", exact: true }).click();
  await press(admin, "Pay ₦700.00");
  await expect(row(admin)).toContainText("Paid from: Office cash");
  expect((await officer.goto("/books"))?.status()).toBe(403);
});
