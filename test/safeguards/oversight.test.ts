import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { addDays } from "@/lib/lending/days";
import { mailSignsDaily } from "@/lib/oversight/signs/daily-mail";
import { NO_ORIGIN } from "@/lib/platform/operations/audit";
import { OPERATIONS } from "@/lib/server/registry";
import { entryOf, expenseOf, fund } from "../books";
import type { Client } from "../client";
import { oldBook } from "../old-book";
import { savingsEntry, savingsPath } from "../passbooks";
import { collectionsOf, heldRow, sheetOf } from "../sheets";
import { today, travelTo } from "../world";
import { bothWays, newsOf, openStage, reason, stage } from "./stage";

openStage();
const id = randomUUID;
afterEach(() => void vi.useRealTimers());

bothWays((guarded, isOn) => {
  test("an admin approves, counts or reverses their own work, by any route", async () => {
    const { admin, secondAdmin, supervisor, union } = stage;
    const loan = await stage.loan("activeLoan");
    const application = {
      memberId: (await stage.member()).id,
      loanTypeId: stage.loanType.id,
      principal: "5000",
    };
    const own = await admin.post("/loans", { ...application, instalments: 4, submit: true });
    const repayment = await stage.repay(loan, "100", {}, admin);
    const sheet = await admin.post(collectionsOf(union), sheetOf([[loan, "200"]]));
    const handover = await admin.post("/cash/handovers", { id: id(), amount: "50" });
    const request = await admin.post("/requests", {
      id: id(),
      kind: "DEFAULT",
      details: { id: loan.id, reason },
    });
    const expense = await admin.post("/expenses", expenseOf("10"));
    const entry = await admin.post("/manual-entries", entryOf("BANK", "BORROWINGS", "900"));
    const funds = await fund(stage, "BANK", "900");
    const twin = await stage.member({ firstName: (await stage.member()).firstName });
    const held = await heldRow({ ...stage, activeLoan: () => stage.loan("approvedLoan") }, admin);
    for (const path of [`/loans/${own.id}`, `/requests/${request.id}`])
      expect((await admin.get(path)).approval).toBe(isOn ? "refused" : "needsReason");

    const before = await stage.countOf("selfApprovals");
    const acts = [
      [`/loans/${own.id}/approve`, supervisor],
      [`/cash/handovers/${handover.id}/confirm`, secondAdmin],
      [`/repayments/${repayment.id}/reverse`, supervisor],
      [`/collections/${sheet.id}/reverse`, secondAdmin],
      [`/requests/${request.id}/approve`, supervisor],
      [`/expenses/${expense.id}/reverse`, secondAdmin],
      [`/manual-entries/${entry.id}/reverse`, secondAdmin],
      [`/cash/movements/${funds.id}/reverse`, secondAdmin],
      [`/members/${twin.id}/different-people`, supervisor],
      [`/suspense/${held.id}/resolve`, secondAdmin],
    ] as const;
    const body = { reason, counted: "50", outcome: "RETURNED" };
    for (const [path, someoneElse] of acts) {
      if (isOn) await guarded("ownWork", () => admin.send("POST", path, body));
      await (isOn ? someoneElse : admin).post(path, body);
    }
    expect(await stage.countOf("selfApprovals")).toBe(before + (isOn ? 0 : acts.length));
  });

  test("the books are made to look better by hand", async () => {
    const { admin, supervisor } = stage;
    const post = (debit: string) =>
      admin.send("POST", "/manual-entries", entryOf(debit, "OTHER_INCOME", "900"));
    await stage.expectShown("booksRewritten", () => post("EQUIPMENT"));
    expect((await post("BANK")).body.warnings).toEqual([]);
    const drawn = await supervisor.post("/cash/bankings", {
      id: id(),
      kind: "BANK_WITHDRAWAL",
      amount: "5000",
    });
    await stage.expectShown("countReversed", () =>
      admin.send("POST", `/cash/movements/${drawn.id}/reverse`, { reason }),
    );
  });

  test("a deleted snapshot is only hidden, and auditors still read it", async () => {
    const { admin, auditor } = stage;
    const path = `/report-snapshots/${(await admin.post("/report-snapshots", { name: "trial-balance" })).id}`;
    await stage.expectShown("evidenceRemoved", () => admin.send("DELETE", path));
    await admin.refused(404, "GET", path);
    expect(await auditor.get(path)).toMatchObject({ isDeleted: true, report: { name: "trial-balance" } });
  });
});

test("tightening is quiet, and each loosening is a sign that tells admins and auditors", async () => {
  const { admin, secondAdmin, auditor } = stage;
  const path = "/settings/safeguards";
  await stage.turn(false);
  expect(await admin.get(path)).toMatchObject({ enabled: false, payoutLimit: "20000.00" });
  expect((await admin.patch(path, { enabled: true, payoutLimit: "10000" })).warnings).toBeUndefined();
  await stage.expectShown("loosened", () => admin.send("PATCH", path, { payoutLimit: "20000" }));
  await stage.expectShown("loosened", () => admin.send("PATCH", "/settings/company", { backdateDays: 30 }));
  await stage.expectShown("loosened", () => admin.send("PATCH", path, { enabled: false }));
  for (const reader of [secondAdmin, auditor]) expect(await newsOf(reader)).toContain("turns safeguards off");
  expect(await stage.supervisor.get("/signs?safeguard=loosened")).toMatchObject({ items: [] });
});

test("a share's price that is raised in small steps, and mail that goes through another account, are shown", async () => {
  const { admin } = stage;
  const price = (sharePrice: string) => admin.send("PATCH", "/settings/company", { sharePrice });
  expect((await price("108")).body.warnings).toBeUndefined();
  await stage.expectShown("loosened", () => price("116"));
  const server = { host: "127.0.0.1", port: 1, fromAddress: "office@example.test", password: "secret" };
  const setMail = (username: string) => admin.send("PUT", "/settings/email", { ...server, username });
  await stage.turn(true);
  await stage.expectShown("loosened", () => setMail("company"));
  await stage.turn(false);
  await stage.expectShown("loosened", () => setMail("own"));
  await admin.ok("DELETE", "/settings/email");
});

test("entries that are warned about or refused leave no gap in the receipt numbers", async () => {
  const saver = await stage.holder("90000");
  const input = { ...savingsEntry("WITHDRAWAL", "50000"), memberId: saver.id };
  const caller = { identity: { userId: stage.supervisor.id }, origin: NO_ORIGIN, warnsFirst: true };
  const tries = [1, 2, 3].map(() => OPERATIONS.recordSavings.invoke({ ...caller, readInput: () => input }));
  for (const outcome of await Promise.allSettled(tries))
    expect(outcome).toMatchObject({ reason: { code: "WARNINGS" } });
  await stage.turn(true);
  await stage.supervisor.refused(403, "POST", savingsPath(saver), input);
  await stage.turn(false);
  const later = await Promise.all([1, 2, 3, 4].map(() => stage.holder("1")));
  const numberOf = ({ entry }: any) =>
    Number(entry.receiptNumber.slice(2)) - Number(saver.entry.receiptNumber.slice(2));
  expect(later.map(numberOf).sort()).toEqual([1, 2, 3, 4]);
});

test("a form's first try saves nothing if it has warnings, and its second goes through once", async () => {
  const saver = await stage.holder("50000");
  const input = { ...savingsEntry("WITHDRAWAL", "50000"), memberId: saver.id };
  const send = (warnsFirst: boolean) =>
    OPERATIONS.recordSavings.invoke({
      identity: { userId: stage.supervisor.id },
      origin: NO_ORIGIN,
      warnsFirst,
      readInput: () => input,
    });
  const before = await stage.countOf("paidOutAlone");
  await expect(send(true)).rejects.toMatchObject({
    code: "WARNINGS",
    message: expect.stringContaining("₦50,000.00"),
  });
  expect(await stage.saved(saver)).toBe("50000.00");
  await send(false);
  await expect(send(true)).resolves.toMatchObject({ id: input.id });
  expect(await stage.countOf("paidOutAlone")).toBe(before + 1);
});

test("the report leads with the most money, until someone who had no hand in it looks into it", async () => {
  const { admin, secondAdmin, supervisor, auditor } = stage;
  await admin.post(savingsPath(await stage.holder("9000000")), savingsEntry("WITHDRAWAL", "9000000"));
  const first = async () => (await auditor.get("/reports/exceptions")).tables[0].rows[0].id;
  expect(await first()).toBe(admin.id);
  const [sign] = (await auditor.get("/signs")).items;
  expect(sign).toMatchObject({ safeguard: "paidOutAlone", amount: "9000000.00", mayLookInto: false });

  const path = `/signs/${sign.id}/look-into`;
  expect(await admin.post(path, { safeguard: sign.safeguard, note: "It was fine" })).toMatchObject({
    isOpen: true,
  });
  expect(await first()).toBe(admin.id);
  await supervisor.post(path, { safeguard: sign.safeguard, note: "Rang the member" });
  await secondAdmin.refused(409, "POST", path, { safeguard: sign.safeguard, note: reason });
  expect(await first()).not.toBe(admin.id);
  expect(JSON.stringify(await auditor.get("/reports/exceptions"))).toContain("Rang the member");

  const [own] = (await supervisor.get(`/signs?staffId=${supervisor.id}`)).items;
  await supervisor.refused(403, "POST", `/signs/${own.id}/look-into`, {
    safeguard: own.safeguard,
    note: reason,
  });
});

test("a team's own supervisor sees what a cover did", async () => {
  const { admin, supervisor, otherSupervisor: cover } = stage;
  const saver = await stage.holder("70000");
  const leave = await supervisor.post("/leave", {
    kind: "ANNUAL",
    startsOn: today(),
    endsOn: today(),
  });
  await admin.post(`/leave/${leave.id}/approve`, { coverId: cover.id });
  await cover.post(savingsPath(saver), savingsEntry("WITHDRAWAL", "70000"));
  expect((await supervisor.get(`/signs?staffId=${cover.id}`)).items).toMatchObject([
    { amount: "70000.00", mayLookInto: true },
  ]);
  const { tables } = await supervisor.get("/reports/exceptions");
  expect(tables.find(({ key }: any) => key === "underCover").rows).toMatchObject([
    { values: { what: "Withdrawal", amount: "70000.00" } },
  ]);
});

test("savings or an old system that are imported into live books are shown", async () => {
  const before = await stage.countOf("importedMoney");
  await stage.admin.post("/imports/savings", `Member code,Balance\n${(await stage.member()).code},800000`);
  expect(await stage.countOf("importedMoney")).toBe(before + 1);
  await stage.admin.post("/imports/old-system", oldBook({ loans: 2 }).text());
  expect(await stage.countOf("importedMoney")).toBe(before + 2);
});

test("admins and auditors get one mail a day, and each sign is in only one", async () => {
  const { db, admin, auditor, supervisor } = stage;
  await db.company.updateMany({ data: { sendsMail: true } });
  const mailTo = ({ email }: Client) =>
    db.mail.findMany({ where: { template: "newSigns", toAddress: email } });
  for (const day of [addDays(today(), 1), addDays(today(), 1), addDays(today(), 2)]) {
    travelTo(day);
    await mailSignsDaily();
  }
  for (const reader of [admin, auditor])
    expect(await mailTo(reader)).toMatchObject([
      { values: { signs: expect.stringMatching(/^- .*₦9,000,000.00/) } },
    ]);
  expect(await mailTo(supervisor)).toEqual([]);
});

test("the owner's page has every safeguard's row, as it is declared", async () => {
  const { safeguards } = await stage.admin.get("/settings/safeguards");
  const rows = safeguards.map(
    ({ title, shown, stopped }: any) => `| ${title} | ${shown} | ${stopped ?? ""} |`,
  );
  const page = readFileSync("docs/reference/safeguards.md", "utf8");
  const table = ["| Safeguard | Always shown | With safeguards on |", "| --- | --- | --- |", ...rows].join(
    "\n",
  );
  // After declaring a safeguard, run this file with `-u`, which rewrites the table.
  await expect(page.replace(/^\| Safeguard \|.*(\n\|.*)*/m, () => table)).toMatchFileSnapshot(
    "../../docs/reference/safeguards.md",
  );
});

test("a restore loosens nothing, and the copy that it saved cannot be deleted unseen", async () => {
  const { admin } = stage;
  const backup = await admin.post("/backups");
  await admin.patch("/settings/safeguards", { enabled: true, payoutLimit: "5000" });
  const before = await stage.countOf("evidenceRemoved");
  const { safetyCopy } = await admin.post(`/backups/${backup.id}/restore`, { confirmation: "RESTORE" });
  expect(await admin.get("/settings/safeguards")).toMatchObject({ enabled: true, payoutLimit: "5000.00" });
  await admin.refused(409, "DELETE", `/backups/${safetyCopy.id}`);
  await stage.turn(false);
  await admin.ok("DELETE", `/backups/${safetyCopy.id}`);
  expect(await stage.countOf("evidenceRemoved")).toBe(before + 2);
});

test("an admin with nobody else approves their own loan with a reason, and that is a sign", async () => {
  const { admin, db } = stage;
  await stage.turn(true);
  await db.user.updateMany({ where: { role: "ADMIN", id: { not: admin.id } }, data: { isActive: false } });
  const application = {
    memberId: (await stage.member()).id,
    loanTypeId: stage.loanType.id,
    principal: "5000",
  };
  const { id: loanId } = await admin.post("/loans", { ...application, instalments: 4, submit: true });
  const path = `/loans/${loanId}/approve`;
  await admin.refused(403, "POST", path, { reason });
  await db.user.updateMany({ where: { role: "SUPERVISOR" }, data: { approvalLimitKobo: 4000_00 } });
  await admin.refused(422, "POST", path, {});
  await stage.expectShown("ownWork", () => admin.send("POST", path, { reason }));
});
