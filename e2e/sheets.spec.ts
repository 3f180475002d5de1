import { gzipSync } from "node:zlib";
import type { Locator } from "@playwright/test";
import { addDays } from "@/lib/lending/days";
import { expect, expectUsable, PHONE } from "./fixtures";
import { button, newMeeting, record, today } from "./meetings";
import { signedIn, test } from "./staff";

test("a 28-member meeting fits in 2,345 px, and with two exceptions takes six taps from the dashboard", async ({
  office,
  open,
}) => {
  const meeting = await newMeeting(office, 28);
  const page = await open(meeting.officer, "/", { viewport: PHONE });
  let taps = 0;
  const tap = (target: Locator) => target.tap().then(() => (taps += 1));

  await tap(page.getByRole("link", { name: meeting.name }));
  await tap(page.getByRole("button", { name: "Everyone paid" }));
  await expect(page.getByRole("status", { name: "Running total" })).toContainText("28 of 28 paid");
  const sides = await page
    .locator("main fieldset :is(button, input)")
    .evaluateAll((targets) =>
      targets.map((target) => target.getBoundingClientRect()).flatMap(({ width, height }) => [width, height]),
    );
  expect(Math.min(...sides)).toBeGreaterThanOrEqual(44);
  const { scrollHeight, scrollWidth } = await page.evaluate(() => {
    const { scrollHeight, scrollWidth } = document.documentElement;
    return { scrollHeight, scrollWidth };
  });
  test.info().annotations.push({ type: "height", description: `${scrollHeight} px` });
  expect(scrollHeight).toBeLessThan(2345);
  expect(scrollWidth).toBe(PHONE.width);
  await tap(page.getByRole("button", { name: "Absent: Member 07" }));
  await tap(page.getByLabel("Amount: Member 19"));
  await page.keyboard.type("1500");
  await expect(page.getByRole("status", { name: "Running total" })).toContainText("₦53,500.00");
  await tap(page.getByRole("button", { name: "Review" }));
  await expect(page.getByRole("list", { name: "Exceptions" }).getByRole("listitem")).toHaveText([
    /07Absent/,
    /19₦1,500.00/,
  ]);
  await tap(page.getByRole("button", { name: "Record ₦53,500.00" }));
  await expect(page.getByText("Sent: ₦53,500.00")).toBeVisible();
  expect(taps).toBe(6);
  expect(await meeting.repayments()).toHaveLength(27);

  await test.step("a latecomer goes on a second sheet, with a warning", async () => {
    await expect(page.getByText("27 of 28 present")).toBeVisible();
    await page.getByRole("button", { name: "Add a latecomer" }).tap();
    await page.getByRole("button", { name: "Unpaid 1" }).tap();
    await page.getByRole("button", { name: "Paid in full: Member 07" }).tap();
    await page.getByRole("button", { name: "Review" }).tap();
    await expect(page.getByRole("dialog")).toContainText("This day already has a sheet");
    await expect(page.getByRole("dialog")).toContainText("28 of 28 present");
  });
});

test("the sheet is light, usable, printable, and keeps a draft through a reload", async ({
  office,
  open,
}) => {
  const meeting = await newMeeting(office, 2);
  const scripts = new Set<string>();
  const page = await open(meeting.officer, `/sheets/${meeting.id}`, {
    prepare: async (page) =>
      page.on("request", (request) => request.resourceType() === "script" && scripts.add(request.url())),
  });
  await page.getByRole("button", { name: "Paid in full: Member 01" }).click();
  await page.getByLabel("Amount: Member 02").fill("12,50");
  await page.getByRole("button", { name: "Review" }).click();
  await expect(page.getByLabel("Amount: Member 02")).toBeFocused();
  await expectUsable(page);

  const sizes = [...scripts].map(async (url) => gzipSync(await (await page.request.get(url)).body()).length);
  const bytes = (await Promise.all(sizes)).reduce((sum, size) => sum + size);
  test.info().annotations.push({ type: "compressed JavaScript", description: `${bytes} bytes` });
  expect.soft(bytes).toBeLessThanOrEqual(200_000);

  await page.getByLabel("Amount: Member 02").fill("1,250");
  await page.reload();
  await expect(page.getByLabel("Amount: Member 02")).toHaveValue("1,250");
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("row", { name: "Total" })).toContainText("₦4,000.00");
  await expect(page.getByRole("button")).toHaveCount(0);
  await page.emulateMedia({ media: "screen" });
  await record(page, "₦3,250.00");
  await expect(page.getByText("Sent: ₦3,250.00")).toBeVisible();
});

test("the review names those whose arrears a sheet clears", async ({ demo, open }) => {
  const officer = await signedIn(demo, "officer3@demo.test");
  const [late] = (await officer.get("/loans?due=overdue&status=ACTIVE&limit=1")).items;
  const page = await open(officer, `/sheets/${late.unionId}`, { viewport: PHONE });
  await page
    .getByRole("button", { name: late.borrowerName, expanded: false })
    .and(page.locator("[aria-expanded]"))
    .tap();
  // Someone with no instalment today has only arrears to pay.
  await page.getByRole("button", { name: `Paid in full: ${late.borrowerName}` }).tap();
  for (const each of await button(page, /^With arrears/).all()) await each.tap();
  await page.getByRole("button", { name: "Review" }).tap();
  await expect(page.getByRole("status").filter({ hasText: "of arrears" })).toContainText(late.borrowerName);
});

test("a supervisor posts a held row from suspense", async ({ office, open }) => {
  const meeting = await newMeeting(office, 1);
  const { rows, collectedOn } = await meeting.collect("700", addDays(today(), -5));

  const page = await open(office.supervisor, "/sheets");
  await page.getByRole("link", { name: /^Suspense/ }).click();
  const held = page.getByRole("row", { name: meeting.name });
  await expect(held).toContainText("The date is too far back");
  await expectUsable(page);
  await held.getByRole("button", { name: "Post" }).click();
  await page.getByLabel("Reason").fill("The phone had no signal all week");
  await page.getByRole("button", { name: "Post ₦700.00" }).click();
  await expect(page.getByText("₦700.00 is posted.")).toBeVisible();
  await expect(held).toBeHidden();
  expect(await meeting.repayments()).toMatchObject([{ id: rows[0].id, paidOn: collectedOn }]);
});
