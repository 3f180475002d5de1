import fs from "node:fs";
import path from "node:path";
import type { Page } from "@playwright/test";
import { utils, write } from "@e965/xlsx";
import { oldBook } from "@/test/old-book";
import { api, expect, expectUsable, test } from "./fixtures";
import { newDataFolder, runPotters } from "./potters";

const choose = (page: Page, name: string, text: string | Buffer) =>
  page
    .locator("input[type=file]:enabled")
    .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

test("an admin corrects a column, previews, confirms, and cannot add the file twice", async ({ signIn }) => {
  const page = await signIn("admin", { home: false });
  const [union] = (await api(page, "GET", "/unions")).items;
  const file = `Surname;First name;Mobile;Market\nImportwell;Ada;8031110001;${union.name}\nImportwell;Eze;8031110002;${union.name}\n`;
  await page.goto("/settings/import?kind=members");

  await choose(page, "register.csv", file.replace("8031110002", "2.34803E+12"));
  const problems = page.getByRole("list", { name: "Problems" });
  await expect(problems).toContainText("No column was found for Union");
  await expect(problems).toContainText(/Row 3 · Mobile.*scientific notation/);
  await expectUsable(page);

  const checkGoodFile = async () => {
    await page.getByRole("button", { name: "Choose another" }).click();
    await choose(page, "register.csv", file);
    await page.getByLabel("Market").selectOption("Union");
  };
  await checkGoodFile();
  await page.getByRole("button", { name: "Import 2 members" }).click();
  expect((await api(page, "GET", "/members?q=importwell")).items).toEqual([]);
  await page.getByRole("dialog").getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.getByText("Imported 2 members")).toBeVisible();
  await expect(page.getByRole("table", { name: "Past imports" })).toContainText("register.csv");

  await checkGoodFile();
  await expect(page.getByText("Nothing to add")).toBeVisible();
  expect((await api(page, "GET", "/members?q=importwell")).items).toHaveLength(2);
});

test("an admin answers a question about an .xls ledger, sees the effect, and undoes the import", async ({
  signIn,
}) => {
  const page = await signIn("admin", { home: false });
  const [union] = (await api(page, "GET", "/unions")).items;
  const member = await api(page, "POST", "/members", {
    unionId: union.id,
    firstName: "Ada",
    lastName: "Ledgerwell",
  });
  const rows = [
    [union.name],
    ["S/N", "Name", "Opening balance", "Closing balance"],
    [1, "Mrs Ledgerwell Ada", 10_000, 15_000],
  ];
  const file = write(utils.book_new(utils.aoa_to_sheet(rows)), { type: "buffer", bookType: "biff8" });
  const saved = async () => (await api(page, "GET", `/members/${member.id}/savings`)).balance;
  await page.goto("/settings/import?kind=savings");

  await choose(page, "ledger.xls", file);
  await expect(page.getByText("1 question to answer")).toBeVisible();
  await page.getByRole("radio", { name: /Closing balance/ }).check();
  await expect(page.getByRole("table", { name: "Balances" })).toContainText(
    /Ada Ledgerwell.*₦0.00.*₦15,000.00/,
  );
  await expect(page.getByRole("list", { name: "Figures to check" })).toContainText("Opening balance");
  await expectUsable(page);
  await page.getByRole("button", { name: "Import 1 savings balance" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Import", exact: true }).click();
  await page.getByRole("link", { name: "Undo…" }).click();
  expect(await saved()).toBe("15000.00");

  await page.getByRole("button", { name: "Undo this import" }).click();
  await page.getByLabel("Reason").fill("Last year's ledger");
  await page.getByRole("button", { name: "Undo it" }).click();
  await expect(page.getByRole("dialog")).toContainText("takes back ₦15,000.00");
  expect(await saved()).toBe("15000.00");
  await page.getByRole("button", { name: "Go ahead anyway" }).click();
  await expect(page.getByText(/by .*: Last year's ledger/)).toBeVisible();
  expect(await saved()).toBe("0.00");
});

test("the page refuses a changed backup, and reconciles a sound one before anything is written", async ({
  signIn,
}) => {
  const page = await signIn("admin", { home: false });
  const backup = oldBook({ loans: 3 }).text();
  await page.goto("/settings/import?kind=old-system");
  await choose(page, "backup.json", backup.replace("Bisi", "Bose"));
  await expect(page.getByText("The checksum is wrong")).toBeVisible();

  await choose(page, "backup.json", backup);
  await expect(page.getByRole("row", { name: /Still owed/ })).toContainText("₦6,000.00");
  await expectUsable(page);
  await page.getByRole("button", { name: "Import this backup" }).click();
  await expect(page.getByRole("dialog")).toContainText("₦6,000.00 still owed");
});

test("potters import-old fills a new database, which then verifies", async () => {
  const env = { POTTERS_DATA_DIR: newDataFolder() };
  const file = path.join(env.POTTERS_DATA_DIR, "backup.json");
  try {
    expect(await runPotters(["import-old", file], env)).toMatchObject({
      code: 1,
      output: expect.stringContaining("Cannot read"),
    });
    fs.writeFileSync(file, oldBook({ loans: 3 }).text());
    expect(await runPotters(["import-old", file], env)).toMatchObject({
      code: 0,
      output: expect.stringMatching(/Still owed +6,000.00 +6,000.00/),
    });
    expect(await runPotters(["verify"], env)).toMatchObject({
      code: 0,
      output: expect.stringContaining("Replayed 3 loans"),
    });
  } finally {
    fs.rmSync(env.POTTERS_DATA_DIR, { recursive: true, force: true });
  }
});
