// Pages that outlive an upgrade, and browsers that are too old.
import type { Page, Route } from "@playwright/test";
import { expect, PHONE, pick } from "./fixtures";
import { newMeeting, newUnion } from "./meetings";
import { test } from "./staff";

/** The next action names a function that this build lacks, as one from a page of the last build would. */
async function upgradeBehind(page: Page) {
  const fromOldBuild = (route: Route) =>
    route.continue({ headers: { ...route.request().headers(), "next-action": "7".repeat(42) } });
  await page.route(page.url(), fromOldBuild, { times: 1 });
}

test("after an upgrade, a form reloads with what was typed, and a payment keeps its id", async ({
  office,
  open,
}) => {
  const union = await newMeeting(office, 1);
  await newUnion(office, 0, union.officer);
  const page = await open(union.officer, "/members/new", { viewport: PHONE });
  await pick(page, "Union", union.name);
  await page.getByLabel("First name").fill("Kẹ́mi");
  await page.getByLabel("Last name").fill("Upgraded");
  await upgradeBehind(page);
  await page.locator("button[type=submit]").last().click();
  await expect(page.getByText("Check the form, and send it again")).toBeVisible();
  await expect(page.getByLabel("First name")).toHaveValue("Kẹ́mi");
  await expect(page.getByRole("combobox", { name: "Union", exact: true })).toContainText(union.name);
  await page.locator("button[type=submit]").last().click();
  await expect(page.getByRole("heading", { name: "Kẹ́mi Upgraded" })).toBeVisible();

  const sentIds: string[] = [];
  page.on("request", (request) =>
    sentIds.push(...(/recordRepayment.+?"id":"([^"]+)/.exec(request.postData() ?? "")?.slice(1) ?? [])),
  );
  await page.goto(`/loans/${union.loanIds[0]}`);
  await page.getByRole("button", { name: "Record repayment" }).click();
  await page.getByLabel("Amount received").fill("12");
  await upgradeBehind(page);
  await page.getByRole("button", { name: "Record ₦12.00" }).click();
  await expect(page.getByText("Check the form, and send it again")).toBeVisible();
  await page.getByRole("button", { name: "Record ₦12.00" }).click();
  await expect(page.getByText("₦12.00 is recorded")).toBeVisible();
  expect(sentIds).toEqual([sentIds[0], sentIds[0]]);
});

test("an old browser, or one with no JavaScript, is told so and offered no form", async ({
  visit,
  browser,
  demo,
}) => {
  const old = await visit({ viewport: PHONE });
  await old.addInitScript(() => delete (AbortSignal as any).timeout);
  const plain = await browser.newPage({ baseURL: demo.url, javaScriptEnabled: false });
  for (const [page, words] of [
    [old, "This browser is too old for Potters"],
    [plain, "Potters needs JavaScript"],
  ] as const) {
    await page.goto("/sign-in");
    await expect(page.getByText(words)).toBeVisible();
    await expect(page.getByLabel("Email")).toBeHidden();
  }
  await plain.close();
});
