import type { Locator, Page } from "@playwright/test";
import { weekdayOf } from "@/lib/lending/days";
import { expect, expectUsable, PHONE } from "./fixtures";
import { newMeeting, today } from "./meetings";
import { test, type Open, type Person } from "./staff";

/** Opens Home on a phone, and counts every touch that the browser sees from then on, across pages. */
async function countingTaps(open: Open, who: Person) {
  let taps = 0;
  async function prepare(page: Page) {
    await page.exposeFunction("tapped", () => (taps += 1));
    await page.addInitScript(() => addEventListener("pointerdown", () => (window as any).tapped(), true));
  }
  return [await open(who, "/", { viewport: PHONE, prepare }), () => taps] as const;
}

const button = (scope: Page | Locator, name: string | RegExp) => scope.getByRole("button", { name });
const follow = (page: Page, name: string | RegExp) =>
  page.getByRole("link", { name, exact: true }).first().tap();

test("on a phone, a union's next 25 loans take under 10 taps to apply for, and 6 to pay out", async ({
  office,
  open,
}) => {
  const union = await newMeeting(office, 25);
  await union.collect("20000");

  const [officer, officerTaps] = await countingTaps(open, union.officer);
  await follow(officer, "Members");
  await follow(officer, "Unions");
  await officer.getByRole("link", { name: union.name }).tap();
  await officer.getByRole("link", { name: "Next loans" }).tap();
  await expect(officer.getByText("1 loan repaid · 100% on time")).toHaveCount(25);
  await officer.getByLabel("Amount: Member 03").tap();
  await officer.getByLabel("Amount: Member 03").fill("30,000");
  await button(officer, "Submit 25 loans, ₦510,000.00").tap();
  await expect(officer.getByText("25 loans are awaiting approval.")).toBeVisible();
  expect(officerTaps()).toBeLessThanOrEqual(6);

  const pending = await union.list("/loans?status=PENDING_APPROVAL");
  await office.admin.post("/loans/approve", { loans: pending.map(({ id }) => ({ id })) });

  const [supervisor, supervisorTaps] = await countingTaps(open, office.supervisor);
  await follow(supervisor, /^Inbox/);
  await follow(supervisor, /Pay out by union/);
  await supervisor.getByRole("link", { name: union.name }).tap();
  await expect(button(supervisor, "Pay out 25 loans")).toBeVisible();
  await expectUsable(supervisor);
  await button(supervisor, "Pay out 25 loans").tap();
  await button(supervisor, "Pay out ₦510,000.00").tap();
  const papers = supervisor
    .context()
    .waitForEvent("response", (response) => response.url().endsWith("/papers.pdf"));
  await supervisor.getByRole("link", { name: "Signing sheet and agreements" }).tap();
  expect((await papers).headers()["content-type"]).toBe("application/pdf");
  expect(supervisorTaps()).toBe(6);

  const running = await union.list("/loans?status=ACTIVE");
  expect(running.map(({ nextDueOn }) => weekdayOf(nextDueOn))).toEqual(Array(25).fill(weekdayOf(today())));
});

test("a loan is paid off from its quote, and its member leaves at the officer's request", async ({
  office,
  open,
}) => {
  const union = await newMeeting(office, 1);
  const officer = await open(union.officer, `/loans/${union.loanIds[0]}`, { viewport: PHONE });
  await button(officer, "More actions").click();
  await officer.getByRole("menuitem", { name: "Pay off early" }).click();
  await button(officer, "Record ₦20,000.00").click();
  await expect(officer.getByText("Completed")).toBeVisible();

  // In a long list the pinned button covers whichever tick is behind it, which axe takes for a small target.
  await officer.goto(`/unions/${union.id}/next-loans`);
  await expectUsable(officer);

  await officer.goto(`/members/${union.members[0].id}`);
  await button(officer, "More actions").click();
  await officer.getByRole("menuitem", { name: "Ask to close account" }).click();
  await officer.getByLabel("Reason").fill("Moving to Kano");
  await button(officer, "Send request").click();
  await expect(officer.getByText("Close the account of Member 01, who has left")).toBeVisible();

  const supervisor = await open(office.supervisor, `/members/${union.members[0].id}`);
  await button(supervisor, "Approve").click();
  await button(supervisor.getByRole("dialog"), /^Approve/).click();
  await expect(supervisor.getByText("Left", { exact: true })).toBeVisible();
  await expect(button(supervisor, /^Deposit|^Buy shares/)).toHaveCount(0);

  await test.step("a member dies owing, and the admin writes it off from the same page", async () => {
    const { members } = await newMeeting(office, 1, union.officer);
    const admin = await open(office.admin, `/members/${members[0].id}`);
    await button(admin, "More actions").click();
    await admin.getByRole("menuitem", { name: "Close account" }).click();
    await expect(admin.getByLabel("They leave owing")).toBeVisible();
    await admin.getByLabel("The member has").selectOption("Died");
    await admin.getByLabel("Reason").fill("Her son brought the certificate");
    await button(admin, "Close account").click();
    await button(admin, "Go ahead anyway").click();
    await expect(admin.getByText("It stays on the sheet")).toContainText("₦20,000.00 is still owed");
    await button(admin, "Write off").click();
    await admin.getByLabel("Reason").fill("Nothing was left");
    await button(admin.getByRole("dialog"), "Write off").click();
    await button(admin, "Go ahead anyway").click();
    await expect(admin.getByText("Written off", { exact: true })).toBeVisible();
  });
});
