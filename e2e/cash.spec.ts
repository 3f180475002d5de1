import type { Page } from "@playwright/test";
import { api, expect, expectUsable, PHONE, pick, test } from "./fixtures";

const dialog = (page: Page) => page.getByRole("dialog");

async function confirm(page: Page, name: string | RegExp, fields: Record<string, string> = {}) {
  for (const [label, value] of Object.entries(fields))
    await dialog(page).getByLabel(label, { exact: true }).fill(value);
  await dialog(page).getByRole("button", { name }).click();
  await expect(dialog(page)).toBeHidden();
}

async function open(page: Page, path: string) {
  await page.goto(path, { waitUntil: "networkidle" });
}

async function choose(page: Page, menu: string, item: string) {
  await page.getByRole("button", { name: menu }).click();
  await page.getByRole("menuitem", { name: item }).click();
}

/** A loan of ₦10,000 to a new member, ten days late, with ₦1,000 of penalty. */
async function lateLoan(officer: Page, admin: Page, lastName: string) {
  const [union] = (await api(officer, "GET", "/unions")).items;
  const type = await api(admin, "POST", "/loan-types", {
    ...{ name: `For ${lastName}`, unit: "WEEK", penaltyPerDay: "100" },
    ...{ minAmount: "100", maxAmount: "10000", minInstalments: 1, maxInstalments: 1 },
  });
  const member = await api(officer, "POST", "/members", {
    unionId: union.id,
    firstName: "Late",
    lastName,
    phone: "0809 555 0199",
  });
  const application = {
    memberId: member.id,
    loanTypeId: type.id,
    principal: "10000",
    instalments: 1,
    submit: true,
  };
  const { id } = await api(officer, "POST", "/loans", application);
  await api(admin, "POST", `/loans/${id}/approve`, {});
  const disbursedOn = new Date(Date.now() - 17 * 86_400_000).toLocaleDateString("en-CA", {
    timeZone: "Africa/Lagos",
  });
  return api(admin, "POST", `/loans/${id}/disburse`, { method: "CASH", disbursedOn, reason: "Entered late" });
}

test("an officer follows up and asks for a waiver, which changes nothing until it is approved", async ({
  signIn,
  demo,
}) => {
  const [officer, admin] = [
    await signIn("officer", { viewport: PHONE }),
    await signIn("admin", { home: false }),
  ];
  const loan = await lateLoan(officer, admin, "Waiverly");
  const outstanding = officer.getByText("Outstanding", { exact: true }).locator("..");

  await open(officer, "/follow-ups?q=Waiverly");
  await expect(officer.getByRole("link", { name: "Call Late Waiverly" })).toHaveAttribute(
    "href",
    "tel:+2348095550199",
  );
  await officer.getByRole("button", { name: "Add note" }).click();
  await confirm(officer, "Save note", {
    "What was said": "Was ill",
    Promised: "2,000",
    "To pay by": "today",
  });
  await expect(officer.getByRole("row", { name: /Waiverly/ })).toContainText("Due today ₦2,000.00");
  await expectUsable(officer);

  await open(officer, `/loans/${loan.id}`);
  await choose(officer, "More actions", "Ask to waive");
  await expect(dialog(officer).getByLabel("Amount")).toHaveValue("1,000.00");
  await confirm(officer, "Send request", { Reason: "She was in hospital" });
  await expect(officer.getByText("Waive ₦1,000.00 of penalty.")).toBeVisible();
  await expect(outstanding).toContainText("₦11,000.00");

  await open(admin, "/approvals?tab=requests");
  await expectUsable(admin);
  await admin
    .getByRole("row", { name: /Waiverly/ })
    .getByRole("button", { name: "Approve" })
    .click();
  await confirm(admin, "Approve request");
  await officer.reload();
  await expect(outstanding).toContainText("₦10,000.00");

  await open(admin, `/loans/${loan.id}`);
  await choose(admin, "More actions", "Reschedule");
  await dialog(admin).getByLabel("Instalments").fill("4");
  await expect(dialog(admin)).toContainText("₦2,500.00 from");
  await dialog(admin).getByLabel("Reason", { exact: true }).fill("Trading again");
  await dialog(admin).getByRole("button", { name: "Reschedule" }).click();
  await confirm(admin, "Go ahead anyway");
  await admin.getByText("The original schedule").first().click();
  await expect(admin.getByRole("group", { name: "The original schedule" })).toContainText("Rescheduled");

  const [wrong] = (await api(officer, "GET", `/loans?due=overdue&limit=1`)).items;
  const payment = await api(officer, "POST", "/repayments", {
    id: crypto.randomUUID(),
    loanId: wrong.id,
    amount: "100",
    method: "CASH",
  });
  await open(admin, `/repayments/${payment.id}`);
  await choose(admin, "Correct this payment", "Move to another loan");
  await pick(dialog(admin), "The right loan", "Waiverly");
  await confirm(admin, "Move ₦100.00", { Reason: "Wrong line of the sheet" });
  expect((await api(officer, "GET", `/loans/${loan.id}`)).outstanding).toBe("9900.00");
  expect((await demo.run("verify")).code).toBe(0);
});

test("a supervisor counts a handover short, and the difference stays with the officer", async ({
  signIn,
  demo,
}) => {
  const [officer, supervisor] = [
    await signIn("officer", { viewport: PHONE, home: false }),
    await signIn("supervisor", { home: false }),
  ];
  const me = await api(officer, "GET", "/me");
  const cash = () => api(officer, "GET", `/cash/staff/${me.id}`);
  for (const { id } of (await cash()).waiting)
    await api(officer, "POST", `/cash/handovers/${id}/withdraw`, {});
  const [loan] = (await api(officer, "GET", "/loans?due=overdue&limit=1")).items;
  await api(officer, "POST", "/repayments", {
    id: crypto.randomUUID(),
    loanId: loan.id,
    amount: "900",
    method: "CASH",
  });
  const before = await cash();

  await open(officer, "/cash");
  await officer.getByRole("button", { name: "Hand over cash" }).click();
  await confirm(officer, "Hand over", { "Amount handed over": "900" });
  await expect(officer.getByText("Waiting to be counted", { exact: true })).toBeVisible();
  await expectUsable(officer);

  await open(supervisor, "/cash");
  await expectUsable(supervisor);
  await supervisor.getByRole("button", { name: "Count", exact: true }).click();
  await dialog(supervisor).getByLabel("Amount counted").fill("700");
  await expect(dialog(supervisor)).toContainText("₦200.00 short");
  await confirm(supervisor, "Confirm count");

  const after = await cash();
  expect(Number(before.inHand) - Number(after.inHand)).toBeCloseTo(700);
  expect(Number(after.shortage.amount) - Number(before.shortage?.amount ?? 0)).toBeCloseTo(200);
  expect((await demo.run("verify")).code).toBe(0);
});
