import { randomUUID } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import { formatterFor } from "@/lib/platform/text/format";
import { PICTURE, textOf } from "@/test/documents";
import { createWorld, daysAgo, type World } from "@/test/world";
import { receiptMessage, shareLinks } from "./share";

const format = formatterFor({ currency: "NGN", dateFormat: "DD/MM/YYYY", timeZone: "Africa/Lagos" });
const reason = "Meant for Mrs Private";

let world: World;
beforeAll(async () => {
  world = await createWorld();
});

const read = async (path: string, client = world.officer) => textOf(await client.get(path));
const lateLoan = (memberId?: string) =>
  world.activeLoan({
    memberId,
    instalments: 2,
    disbursedOn: daysAgo(17),
    type: { penaltyPerDay: "100", annualRatePercent: "52", processingFee: "500" },
  });

test("a receipt shows the naira sign and Yoruba letters, and says when it is reversed", async () => {
  const member = await world.newMember({ firstName: "Ọlá", lastName: "Adébáyọ̀ Ṣẹ́gun" });
  const { id, receiptNumber } = await world.repay(await world.activeLoan({ memberId: member.id }), "2500");
  const text = await read(`/repayments/${id}/receipt.pdf`);
  for (const part of [
    receiptNumber,
    "Ọlá Adébáyọ̀ Ṣẹ́gun",
    "Received ₦2,500.00",
    "Left to pay ₦7,500.00",
    "Page 1 of 1",
  ])
    expect(text).toContain(part);

  await world.supervisor.post(`/repayments/${id}/reverse`, { reason });
  const reversed = await read(`/repayments/${id}/receipt.pdf`);
  expect(reversed).toContain("no longer proof of payment");
  expect(reversed).not.toMatch(/Left to pay|Private/);
});

test("a shared receipt is text alone, addressed to the member", async () => {
  const member = await world.newMember({ firstName: "Ọlá & Co #1", phone: "08095550172" });
  const { id } = await world.repay(await world.activeLoan({ memberId: member.id }), "2500");
  const receipt = await world.officer.get(`/repayments/${id}`);
  const message = receiptMessage("Potters", receipt, format);
  expect(message).toMatch(/₦2,500.00 from Ọlá & Co #1.*Left to pay: ₦7,500.00/);
  expect(message).not.toMatch(/http|\/api/);
  const { whatsApp, sms } = shareLinks(receipt.borrowerPhone, message);
  expect([new URL(whatsApp).pathname, new URL(whatsApp).searchParams.get("text")]).toEqual([
    "/2348095550172",
    message,
  ]);
  expect([new URL(sms).pathname, new URL(sms).searchParams.get("body")]).toEqual(["+2348095550172", message]);
  expect(receiptMessage("Potters", { ...receipt, applied: null }, format)).toContain("was reversed");
});

test("the agreement gives the agreed schedule, total cost and APR, whatever penalty came later", async () => {
  const loan = await lateLoan();
  await world.repay(loan, "100");
  const text = await read(`/loans/${loan.id}/agreement.pdf`);
  for (const part of [
    "Total cost: interest and fee ₦700.00",
    `APR ${loan.aprPercent}%`,
    `2 ${format.day(daysAgo(3))} ₦5,000.00 ₦100.00 ₦5,100.00 ₦0.00`,
    "a penalty of ₦100.00",
    `Borrower: ${loan.borrowerName}`,
  ])
    expect(text).toContain(part);
  expect(text).not.toContain("not yet approved");
});

test("before approval the agreement says so, a rejected loan has none, and neither has a statement", async () => {
  const { id } = await world.pendingLoan();
  expect(await read(`/loans/${id}/agreement.pdf`)).toContain("not yet approved");
  await world.officer.refused(409, "GET", `/loans/${id}/statement.pdf`);
  await world.supervisor.post(`/loans/${id}/reject`, { reason });
  await world.officer.refused(409, "GET", `/loans/${id}/agreement.pdf`);
});

test("a loan's statement ends at what is owed, keeps staff's reasons off, and is audited", async () => {
  const { id } = await lateLoan();
  await world.repay({ id }, "3000", { paidOn: daysAgo(2) });
  await world.supervisor.post(`/repayments/${(await world.repay({ id }, "1000")).id}/reverse`, { reason });

  const { items } = await world.officer.get(`/loans/${id}/statement`);
  expect(items.map(({ kind, balance }: any) => `${kind} ${balance}`)).toEqual([
    "DISBURSEMENT 10000.00",
    "INTEREST 10200.00",
    "PENALTY 10300.00",
    "REPAYMENT 7300.00",
    "REPAYMENT 6300.00",
    "REVERSAL 7300.00",
    "PENALTY 7500.00",
  ]);
  expect((await world.officer.get(`/loans/${id}`)).outstanding).toBe("7500.00");
  const text = await read(`/loans/${id}/statement.pdf`);
  expect(text).toMatch(/Repayment reversed.*Owed today ₦7,500.00/);
  expect(text).not.toContain("Private");
  expect(await world.db.auditEntry.count({ where: { action: "statement.downloaded", recordId: id } })).toBe(
    1,
  );
});

test("a waiver, a reschedule, a write-off and its reversal all reach the statement", async () => {
  const { id } = await lateLoan();
  const correct = (step: string, fields: object) =>
    world.admin.post(`/loans/${id}/${step}`, { entryId: randomUUID(), reason, ...fields });
  await correct("waive", { part: "penalty", amount: "200" });
  await correct("reschedule", { instalments: 3, firstDueOn: daysAgo(-7) });
  await correct("write-off", {});
  await world.repay({ id }, "300");
  const writeOff = await world.db.loanEvent.findFirstOrThrow({ where: { loanId: id, kind: "WRITE_OFF" } });
  await world.admin.post(`/write-offs/${writeOff.id}/reverse`, { reason });
  expect(await read(`/loans/${id}/statement.pdf`)).toMatch(
    /Penalty waived ₦200.00 ₦10,300.00.*over 3 instalments.*Written off.*Write-off reversed.*Owed today ₦10,000.00/,
  );
  expect((await world.officer.get(`/loans/${id}`)).outstanding).toBe("10000.00");
});

test("a loan that someone else collects is on neither officer's paper beyond what each may see", async () => {
  const member = await world.newMember({ address: "7 Hidden Close" });
  const past = await world.activeLoan({ memberId: member.id });
  await world.repay(past, "10000");
  const present = await lateLoan(member.id);
  const path = `/members/${member.id}/statement.pdf`;
  expect(await read(path)).toMatch(
    new RegExp(`${past.loanNumber}.*${present.loanNumber}.*In all ₦10,500.00`),
  );
  expect(await read(`/loans/${present.id}/agreement.pdf`)).toContain("Hidden Close");

  await world.supervisor.post(`/loans/${present.id}/assign`, { officerId: world.teammate.id, reason });
  const text = await read(path);
  expect(text).toContain("Someone else collects");
  expect(text).not.toMatch(new RegExp(`${present.loanNumber}|10,500`));
  expect(await read(`/loans/${present.id}/agreement.pdf`, world.teammate)).not.toContain("Hidden Close");
  expect(
    await world.db.auditEntry.count({ where: { action: "statement.downloaded", recordId: member.id } }),
  ).toBe(2);
});

test("the letterhead carries the company's logo", async () => {
  const path = `/members/${(await world.newMember()).id}/statement.pdf`;
  expect((await world.officer.get(path)).includes("/Subtype /Image")).toBe(false);
  await world.admin.ok("PUT", "/settings/logo", PICTURE);
  expect((await world.officer.get(path)).includes("/Subtype /Image")).toBe(true);
});

test("a penalty that is capped at nothing is worded as none", async () => {
  const loan = await world.activeLoan({ type: { penaltyPerDay: "100", penaltyCapPercent: "0" } });
  const text = await read(`/loans/${loan.id}/agreement.pdf`);
  expect(text).toContain("There is no penalty for paying late.");
  expect(text).not.toContain("₦100.00 a day");
});

test("the agreement names the first day that is charged a penalty, and the cap", async () => {
  const type = { penaltyPerDay: "100", penaltyGraceDays: 2, penaltyCapPercent: "10" };
  const loan = await world.activeLoan({ instalments: 2, disbursedOn: daysAgo(17), type });
  expect(loan.penalty).toBe("100.00");
  const text = await read(`/loans/${loan.id}/agreement.pdf`);
  expect(text).toContain(`₦100.00 a day from ${format.day(daysAgo(0))} Penalty cap ₦1,000.00`);
  expect(text).toContain(`after the last due date (${format.day(daysAgo(3))}) and 2 days of grace`);
});

test("a loan keeps the clauses that it was made with, through an edit and a reset", async () => {
  const termsOf = async ({ id }: { id: string }) =>
    /Terms (.*) Schedule/.exec(await read(`/loans/${id}/agreement.pdf`))?.[1];
  const standard = `1. Millenium Potters lends ₦10,000.00 to Ada Zuberu, who will repay ₦10,000.00 in 4 instalments, on the dates in the schedule. 2. Each payment goes to the oldest unpaid instalment first, and gets a numbered receipt. The borrower may pay early. 3. There is no penalty for paying late.`;
  const before = await world.draftLoan();
  const body =
    "{{borrower}} attends <b>meetings</b>.\r\n\r\nThe fee is {{processingFee}}.\n  Repay {{amount}}.";
  expect(await world.admin.ok("PUT", "/settings/agreement", { body, version: 0 })).toMatchObject({
    version: 1,
    isEdited: true,
  });
  const during = await world.draftLoan();
  await world.admin.refused(409, "PUT", "/settings/agreement", { body: "Another admin's.", version: 0 });
  expect((await world.admin.post("/settings/agreement/reset")).isEdited).toBe(false);

  expect(await termsOf(before)).toBe(standard);
  expect(await termsOf(during)).toBe("1. Ada Zuberu attends <b>meetings</b>. 2. Repay ₦10,000.00.");
  expect(await termsOf(await world.draftLoan())).toBe(standard);
  const audited = await world.db.auditEntry.findMany({
    where: { recordId: "agreement" },
    orderBy: { id: "asc" },
  });
  expect(audited.map(({ action }) => action)).toEqual(["clauses.updated", "clauses.reset"]);
  expect(audited[0]?.after).toEqual({ clauses: expect.stringContaining("attends") });
});

test("clauses that are empty, too many, too long or wrongly filled in are refused by name", async () => {
  for (const [body, fault] of [
    [" \n", "required"],
    ["Pay.\n".repeat(31), "30 clauses"],
    ["x".repeat(8001), "8000 characters"],
    ["{{penaltyRule}}".repeat(101), "100 placeholders"],
    ["Pay.\nTo {{constructor}}.", "Clause 2: This template has no {{constructor}}"],
    ["{{amount\n}}", "Clause 1: Each placeholder needs two braces"],
  ])
    expect((await world.admin.refused(422, "PUT", "/settings/agreement", { body })).fields.body).toContain(
      fault,
    );
});

test("a statement shows the arrears that the loan's page shows", async () => {
  const loan = await world.activeLoan({ disbursedOn: daysAgo(17) });
  await world.repay(loan, "1000");
  const figures = { arrears: "4000.00", daysOverdue: 10 };
  expect(await world.officer.get(`/loans/${loan.id}`)).toMatchObject(figures);
  expect(await world.officer.get(`/loans/${loan.id}/statement`)).toMatchObject(figures);
  const text = await read(`/members/${loan.memberId}/statement.pdf`);
  expect(text).toContain("In all ₦9,000.00 ₦4,000.00");
  expect(text).toContain("In arrears ₦4,000.00 Overdue 2 instalments, 10 days");

  await world.repay(loan, "4000");
  expect(await read(`/loans/${loan.id}/statement.pdf`)).toContain("In arrears Nothing");
});
