import { expect, expectUsable } from "./fixtures";
import { newMeeting, readyPhone, record } from "./meetings";
import { test } from "./staff";

test("deposits taken offline reach the passbook, and a withdrawal waits for the supervisor", async ({
  office,
  open,
}) => {
  const meeting = await newMeeting(office, 2);
  const saver = await meeting.join("Only", "Saves");
  const page = await readyPhone(open, meeting.officer);

  await page.context().setOffline(true);
  await page.getByRole("link", { name: meeting.name }).first().click();
  await page.getByRole("button", { name: "Everyone paid" }).click();
  await page.getByRole("button", { name: "Absent: Member 02" }).click();
  await page.getByLabel("Savings: Only Saves").fill("3,000");
  await page.getByLabel("Everyone here saves").fill("500");
  await page.getByRole("button", { name: "Fill in" }).click();
  await expectUsable(page);
  await record(page, "₦5,500.00");
  await page.reload();
  await expect(page.getByText("Waiting to send: ₦5,500.00")).toBeVisible();
  await page.getByRole("button", { name: "Add a latecomer" }).click();
  await expect(page.getByText("₦3,000.00 saved")).toBeVisible();

  await page.context().setOffline(false);
  await page.getByRole("link", { name: "See 2 deposits" }).click();
  await page.getByRole("link", { name: "Only Saves" }).click();
  await expect(page.getByRole("link", { name: "WhatsApp" })).toHaveAttribute(
    "href",
    /Savings%20balance%3A%20%E2%82%A63%2C000/,
  );

  await page.goto(`/members/${saver.id}`);
  await page.getByRole("button", { name: "Request withdrawal" }).click();
  await page.getByLabel("Amount").fill("1,200");
  await page.getByLabel("Reason").fill("Hospital bill");
  await page.getByRole("button", { name: "Send request" }).click();
  await expect(page.getByText("Pay out ₦1,200.00 of savings")).toBeVisible();

  const supervisor = await open(office.supervisor, `/members/${saver.id}/savings`);
  await supervisor.getByRole("button", { name: "Approve" }).click();
  await supervisor
    .getByRole("dialog")
    .getByRole("button", { name: /^Approve/ })
    .click();
  await expect(supervisor.getByRole("row", { name: "Withdrawal" })).toContainText("₦1,800.00");
  await expectUsable(supervisor);

  await supervisor.goto(`/members/${saver.id}`);
  await supervisor.getByRole("button", { name: "Buy shares" }).click();
  await supervisor.getByLabel("Number of shares").fill("3");
  await supervisor.getByRole("button", { name: "Record ₦3,000.00" }).click();
  await expect(supervisor.getByText("3 shares", { exact: true })).toBeVisible();
});
