import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { expect, expectUsable, PHONE, pick, test } from "./fixtures";

async function download(page: Page, format: string) {
  await page.getByRole("button", { name: "Export" }).click();
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: format }).click(),
  ]);
  return readFile(await file.path());
}

test("a supervisor follows a figure to its loans, exports them, and saves last month's report", async ({
  signIn,
}) => {
  const page = await signIn("supervisor", { home: false });
  await page.goto("/reports");
  await expect(page.getByText("System reports")).toBeHidden();
  await page.getByRole("link", { name: /^Portfolio/ }).click();
  const figure = page.getByRole("link", { name: /^Portfolio: / });
  const amount = (await figure.textContent())!.replace("Portfolio: ", "");
  await expectUsable(page);
  expect((await download(page, "PDF")).subarray(0, 4).toString()).toBe("%PDF");

  await figure.click();
  const totals = page.getByText(`${amount} principal outstanding`);
  const count = parseInt((await totals.textContent())!);
  expect((await download(page, "CSV file")).toString().trim().split("\r\n")).toHaveLength(count + 1);
  expect((await download(page, "Excel workbook")).subarray(0, 2).toString()).toBe("PK");

  await page.goBack();
  await page.getByLabel("Day", { exact: true }).selectOption("End of last month");
  await expect(page).toHaveURL(/asOf=/);
  const then = (await figure.textContent())!.replace("Portfolio: ", "");
  await page.getByRole("button", { name: "Save snapshot" }).click();
  await page.getByLabel("Note").fill("Month end");
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await expect(page).toHaveURL(/snapshots\//);
  await expect(page.getByRole("definition").first()).toHaveText(then);
  await page.getByRole("button", { name: "Delete" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await page.getByRole("button", { name: "Go ahead anyway" }).click();
  await expect(page).toHaveURL(/snapshots$/);
  await expect(page.getByText("Month end", { exact: true })).toBeHidden();
});

test("an auditor narrows a report, is told of impossible dates, and reaches the journal", async ({
  signIn,
}) => {
  const page = await signIn("auditor", { home: false });
  await page.goto("/reports/exceptions");
  await expect(page.getByRole("button", { name: "Save snapshot" })).toBeHidden();
  await expectUsable(page);

  await page.goto("/reports/system/income?from=2025-02-01&to=2025-01-01");
  await expect(page.getByText("The period cannot start after it ends.")).toBeVisible();
  await page.getByLabel("Period").selectOption("Last 12 months");
  const { items } = await (await page.request.get("/api/v1/users?role=SUPERVISOR&isActive=true")).json();
  await expect(page).toHaveURL(/income$/);
  await pick(page, "Team", items[0].name);
  await expect(page.getByText(`${items[0].name}'s team`)).toBeVisible();
  await page.getByRole("link", { name: /^Fees: / }).click();
  await expect(page.getByRole("cell", { name: "Fee income" }).first()).toBeVisible();
});

test("a report's table sorts and pages by its address, on a desk and on a phone", async ({ signIn }) => {
  const page = await signIn("admin", { home: false });
  await page.goto("/reports/loans");
  await expect(page.getByRole("definition").filter({ hasText: /^(Up|Down|Same as) / })).toHaveCount(2);
  const amounts = async () =>
    (await page.locator("#loans td:last-child").allTextContents()).map((text) =>
      Number(text.replace(/[^\d.]/g, "")),
    );
  const heading = page.getByRole("columnheader", { name: "Principal outstanding" });
  await heading.getByRole("link").click();
  await expect(heading).toHaveAttribute("aria-sort", "descending");
  const first = await amounts();
  await page.getByRole("link", { name: "Next" }).click();
  await expect(page.getByText(/^26 to \d+ of /)).toBeVisible();
  const both = [...first, ...(await amounts())];
  expect(both).toEqual(both.toSorted((a, b) => b - a));

  await page.setViewportSize(PHONE);
  await page.getByLabel("Sort Loans").selectOption("Borrower, A to Z");
  await expect(page).toHaveURL(/table=loans&sort=borrowerName$/);
  await page.getByLabel("Day", { exact: true }).selectOption("End of last month");
  await expect(page.getByText(/^1 to 25 of /)).toBeVisible();
});
