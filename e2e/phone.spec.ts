// An officer's day on a phone. What a cut signal does to each kind of send is in cut-signal.spec.ts.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { addDays } from "@/lib/lending/days";
import { PICTURE } from "@/test/documents";
import { expect, expectUsable, PHONE } from "./fixtures";
import { button, choosePhoto, newMeeting, readyPhone, record, storedIn, today } from "./meetings";
import { test } from "./staff";

test("with no signal an officer looks up, registers, applies, notes and signs out, and a refusal keeps what was typed", async ({
  office,
  open,
}) => {
  const meeting = await newMeeting(office, 1);
  const { officer } = meeting;
  const taken = "22200000001";
  await meeting.join("Has", "Bvn", { bvn: taken });
  const page = await readyPhone(open, officer);
  await page.getByRole("link", { name: "Home" }).tap();
  await page.getByRole("link", { name: "Register member" }).tap();
  await page.getByLabel("First name").fill("Far");
  await page.context().setOffline(true);

  await page.goto("/members");
  await page.getByRole("searchbox").fill(`01 ${meeting.name}`);
  await page.getByRole("link", { name: /^Member 01/ }).tap();
  await expect(page.getByRole("definition")).toContainText(["₦20,000.00", "₦2,000.00 on", "None yet"]);
  await page.getByRole("link", { name: "Add note" }).tap();
  await page.getByLabel("What was said").fill("Away at a funeral");
  await button(page, "Save note").tap();
  await expect(page.getByText("Waiting to send: Note on Member 01")).toBeVisible();

  await page.getByRole("link", { name: "Members" }).tap();
  await page.getByRole("link", { name: "Register member" }).tap();
  await expect(page.getByLabel("First name"), "typed while there was a signal").toHaveValue("Far");
  await page.getByLabel("Union").selectOption(meeting.id);
  await page.getByLabel("Last name").fill("Afield");
  await page.getByLabel("BVN").fill(taken);
  await choosePhoto(page);
  await choosePhoto(page, PICTURE.subarray(0, -20));
  await expect(page.getByText("This picture is cut short")).toBeVisible();
  await expectUsable(page);
  await button(page, "Register member").tap();
  await page.getByRole("link", { name: "New loan" }).tap();
  await page.getByLabel("Loan type").selectOption(meeting.type.id);
  await page.getByLabel("Amount").fill("9,000");
  await page.getByLabel("Instalments").fill("9");
  await button(page, "Submit for approval").tap();
  await expect(page.getByRole("link", { name: "4 forms to send" })).toBeVisible();

  await page.context().setOffline(false);
  await expect(page.getByText("Not accepted: Register Far Afield")).toBeVisible();
  await page.getByRole("link", { name: "Correct it" }).first().tap();
  await expect(page.getByLabel("BVN")).toHaveValue(taken);
  await page.getByLabel("BVN").fill("22200000002");
  await button(page, "Send again").tap();
  await expect(page.getByText("Sent: Loan for Far Afield")).toBeVisible();

  const [member, ...twins] = await meeting.list("/members?q=Afield");
  expect(twins).toEqual([]);
  expect(await meeting.list(`/loans?memberId=${member.id}`)).toMatchObject([{ status: "PENDING_APPROVAL" }]);
  expect(await officer.status(`/members/${member.id}/photo`)).toBe(200);
  expect((await officer.get(`/loans/${meeting.loanIds[0]}/follow-ups`)).items).toHaveLength(1);
  expect(
    JSON.stringify([await storedIn(page), await page.evaluate(() => ({ ...sessionStorage }))]),
  ).not.toContain("2220000000");

  await page.context().setOffline(true);
  await button(page, "Sign out").tap();
  await expect(page.getByRole("heading", { name: "You are signed out" })).toBeVisible();
  expect(await storedIn(page)).toMatchObject({ owner: [], sheets: [], queue: [] });
  await page.context().setOffline(false);
  await expect(page.getByLabel("Password")).toBeVisible();
  expect(await officer.status("/me"), "the session has ended on the server too").toBe(401);
});

test("a sheet is corrected before it is sent, held where it repeats a payment, and reversed in one step", async ({
  office,
  open,
}) => {
  const meeting = await newMeeting(office, 3);
  const page = await open(meeting.officer, `/sheets/${meeting.id}`, { viewport: PHONE });
  await page.getByRole("button", { name: "Everyone paid" }).tap();
  await page.context().setOffline(true);
  const payment = { id: randomUUID(), loanId: meeting.loanIds[0], amount: "2000", method: "CASH" };
  await meeting.officer.post("/repayments", payment);

  await page.getByLabel("Savings: Member 02").fill("50,000");
  await button(page, "Review").tap();
  await expect(page.getByRole("dialog")).toContainText("Member 02 saves ₦50,000.00");
  await button(page, "Record ₦56,000.00").tap();
  await button(page, "Correct it").tap();
  await page.getByLabel("Savings: Member 02").fill("500");
  await page.getByLabel("Search this sheet").fill("03 member");
  await page.getByRole("button", { name: /^Member 03/ }).tap();
  await page.getByLabel("Paid by: Member 03").selectOption("TRANSFER");
  await button(page, "Review").tap();
  await expect(page.getByLabel("Reference: Member 03")).toBeFocused();
  await page.keyboard.type(`FT${meeting.id.slice(0, 8)}`);
  await page.getByLabel("Savings: Member 03").fill("300");
  await page.getByLabel("Saved by: Member 03").selectOption("TRANSFER");
  await button(page, "Review").tap();
  await expect(page.getByRole("definition")).toHaveText(["₦6,000.00", "₦800.00", "₦2,300.00", "₦4,500.00"]);
  await button(page, "Record ₦6,800.00").tap();
  await expect(page.getByText("3 of 3 present")).toBeVisible();

  await page.context().route("**/collections", (route) => route.abort());
  await page.context().setOffline(false);
  await expect(page.getByText("This may have been recorded")).toBeVisible();
  await expect(button(page, "Correct it")).toBeHidden();
  await page.getByRole("link", { name: "Home" }).tap();
  await expect(page.getByRole("link", { name: meeting.name })).toContainText("due");
  await expect(page.getByRole("link", { name: "Cash in hand: ₦2,000.00" })).toBeVisible();
  await page.context().unrouteAll();
  await button(page, "Send now").tap();
  await expect(page.getByRole("link", { name: meeting.name })).toContainText("₦6,800.00Done");
  await expect(page.getByRole("link", { name: "Cash in hand: ₦6,500.00" })).toBeVisible();
  expect(await meeting.repayments(), "Member 01 has paid once").toHaveLength(3);

  const supervisor = await open(office.supervisor, `/sheets/${meeting.id}`);
  await supervisor.getByRole("link", { name: "Open the sheet" }).click();
  await expect(supervisor.getByRole("link", { name: "Member 01" })).toContainText("already recorded");
  await expectUsable(supervisor);
  await button(supervisor, "Reverse sheet").click();
  await supervisor.getByLabel("Reason").fill("Entered for the wrong union");
  await button(supervisor, "Reverse ₦6,800.00").click();
  await button(supervisor, "Go ahead anyway").click();
  await expect(supervisor.getByText("reversed this sheet")).toBeVisible();
  expect((await meeting.repayments()).filter(({ reversed }) => !reversed)).toHaveLength(1);
});

test("what the first release left on a phone still works, and an old draft is never taken for today's", async ({
  office,
  visit,
}) => {
  const meeting = await newMeeting(office, 1);
  const userId = meeting.officer.id;
  const [member] = meeting.members;
  const loanId = meeting.loanIds[0]!;
  const [release] = fs.readdirSync("test/releases/kept");
  const kept = JSON.parse(fs.readFileSync(`test/releases/kept/${release}/queue-entry.json`, "utf8"));
  const ours = { userId, unionId: meeting.id };
  const rows = [{ id: randomUUID(), loanId, amount: "70.00" }];
  const body = { id: kept.id, queuedById: userId, collectedOn: addDays(today(), -2), rows, attendance: [] };
  const marks = { [loanId]: { memberId: member.id, name: member.name, typed: "300" } };
  const draft = {
    ...ours,
    version: 1,
    id: randomUUID(),
    unionName: meeting.name,
    on: addDays(today(), -1),
    marks,
    absentIds: [],
  };

  const page = await visit({ viewport: PHONE, installs: true });
  await page.goto("/api/health");
  await page.evaluate(
    async ([entry, draft]) => {
      const opening = indexedDB.open("potters", 1);
      opening.onupgradeneeded = () => {
        opening.result.createObjectStore("owner");
        opening.result.createObjectStore("sheets", { keyPath: "unionId" });
        opening.result.createObjectStore("drafts", { keyPath: ["userId", "unionId"] }).put(draft);
        opening.result.createObjectStore("queue", { keyPath: "id" }).put(entry);
      };
      await new Promise((resolve) => (opening.onsuccess = resolve));
      opening.result.close();
    },
    [{ ...kept, ...ours, body }, draft],
  );
  await page.context().addCookies(meeting.officer.cookies);
  await page.goto("/");
  await expect(page.getByText("Not recorded yet: ₦300.00")).toBeVisible();
  await expect.poll(meeting.repayments).toMatchObject([{ amount: "70.00" }]);

  await page.getByRole("link", { name: meeting.name }).tap();
  await button(page, "Start today's").tap();
  await page.getByRole("button", { name: "Everyone paid" }).tap();
  await record(page, "₦1,930.00");
  await expect(page.getByText("Sent: ₦1,930.00")).toBeVisible();
  await page.goto("/cash");
  await button(page, "Hand over cash").tap();
  await expect(page.getByRole("dialog")).toContainText("₦300.00 is not recorded");
});
