import { expect, expectUsable, PHONE, test } from "./fixtures";
import { SMALL_DEMO, startPotters } from "./potters";

test("a newcomer closes last month, follows a statement to its entries, and takes the pack", async ({
  signIn,
}) => {
  const server = await startPotters(SMALL_DEMO);
  try {
    const page = await signIn("admin", { server });
    await page.getByRole("link", { name: "Months to close" }).click();
    await page.getByRole("link", { name: "Close a month" }).click();
    await expect(page.getByText("Staff have handed over the month's cash").first()).toBeVisible();
    await expectUsable(page);
    await page.getByRole("button", { name: /^Close \w+ \d{4}$/ }).click();
    await page.getByLabel("Reason").fill("The rest is in hand.");
    await page.getByRole("button", { name: "Close the month" }).click();
    await expect(page.getByText(/^The books are closed up to/)).toBeVisible();

    const download = page.waitForEvent("download");
    await page
      .getByRole("link", { name: /^Pack for .*PDF$/ })
      .first()
      .click();
    expect((await download).suggestedFilename()).toMatch(/^month-pack.*\.pdf$/);

    await page.getByRole("link", { name: "Statements", exact: true }).click();
    await page.getByRole("link", { name: "Profit and loss" }).click();
    await page.getByLabel("Period").selectOption("Last month");
    await expect(page.getByText("Closed", { exact: true })).toBeVisible();
    await expectUsable(page);
    const provision = page.getByRole("row", { name: /Provision expense/ }).getByRole("link");
    await provision.nth(1).click();
    await expect(page.getByRole("row", { name: /Loan-loss allowance/ })).toHaveCount(1);

    const auditor = await signIn("auditor", { server, viewport: PHONE, home: false });
    await auditor.goto("/books/close");
    await expect(auditor.getByText("The rest is in hand.")).toBeVisible();
    await expect(auditor.getByRole("button", { name: "Reopen" })).toHaveCount(0);

    await page.goto("/books/close");
    await page.getByRole("button", { name: "Reopen" }).click();
    await page.getByLabel("Reason").fill("The rent was left out.");
    await page.getByRole("button", { name: "Reopen the month" }).click();
    await page.getByRole("button", { name: "Go ahead anyway" }).click();
    await expect(page.getByRole("heading", { name: /^Checklist for/ })).toBeVisible();
  } finally {
    await server.destroy();
  }
});
