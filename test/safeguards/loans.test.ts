import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { addDays, startOfMonth, toDate } from "@/lib/lending/days";
import { closeMonth } from "../closing";
import { daysAgo, today, travelTo } from "../world";
import { act, bothWays, disburse, openStage, reason, stage } from "./stage";

openStage();

const id = randomUUID;
const newDates = (firstDueOn: string) => ({ entryId: id(), instalments: 4, firstDueOn, reason });

async function oldLoan(isOn: boolean, days: number) {
  await stage.turn(false);
  const loan = await stage.loan("activeLoan", { disbursedOn: daysAgo(days) });
  await stage.turn(isOn);
  return loan;
}

bothWays((guarded, isOn) => {
  test("a supervisor raises a loan, and approves it once someone else has edited it", async () => {
    const { supervisor, officer, admin } = stage;
    const loan = await stage.loan("pendingLoan");
    await supervisor.patch(`/loans/${loan.id}`, { principal: "900000" });
    await officer.patch(`/loans/${loan.id}`, { notes: "Seen" });
    const error = await guarded("ownTerms", () => act(supervisor, loan, "approve"));
    if (!error) return;
    expect((await admin.get("/notices/waiting")).items).toContainEqual(
      expect.objectContaining({ href: `/loans/${loan.id}` }),
    );
    expect((await act(admin, loan, "approve")).body.status).toBe("APPROVED");
  });

  test("a payout's first instalment is years away, unless the approver saw that", async () => {
    const firstDueOn = addDays(today(), 900);
    const loan = await stage.loan("approvedLoan");
    await guarded("distantFirstDue", () => disburse(loan, { firstDueOn }));
    const inBulk = { id: id(), loanIds: [(await stage.loan("approvedLoan")).id], method: "CASH", firstDueOn };
    await guarded("distantFirstDue", () =>
      stage.supervisor.send("POST", `/unions/${stage.union.id}/disbursements`, inBulk),
    );

    const seen = await stage.loan("pendingLoan");
    await stage.officer.patch(`/loans/${seen.id}`, { firstDueOn });
    await act(stage.supervisor, seen, "approve");
    await stage.expectShown("distantFirstDue", () => disburse(seen));
    const usual = await disburse(await stage.loan("approvedLoan"), { firstDueOn: addDays(today(), 21) });
    expect(usual.body.warnings.join()).not.toContain("exceptions");
  });

  test("a payout is dated 2001", async () => {
    const loan = await stage.loan("approvedLoan");
    await guarded("paidBeforeApproval", () => disburse(loan, { disbursedOn: "2001-01-08", reason }));
  });

  test("a late loan is rescheduled to 2099", async () => {
    const loan = await oldLoan(isOn, 120);
    const before = await stage.countOf("lateRescheduled");
    const error = await guarded("longReschedule", () =>
      act(stage.supervisor, loan, "reschedule", newDates("2099-01-05")),
    );
    if (error) {
      const request = await stage.officer.post("/requests", { id: id(), ...error.request });
      await stage.supervisor.refused(403, "POST", `/requests/${request.id}/approve`, {});
      expect(JSON.stringify(await stage.admin.get("/notices/waiting"))).toContain(
        `reschedule on ${loan.loanNumber}`,
      );
      await stage.admin.post(`/requests/${request.id}/approve`);
    }
    expect(await stage.countOf("lateRescheduled")).toBe(before + 1);
  });

  test("a loan is rescheduled twice", async () => {
    const loan = await stage.loan("activeLoan");
    const soon = addDays(today(), 14);
    expect((await act(stage.supervisor, loan, "reschedule", newDates(soon))).status).toBe(200);
    await guarded("longReschedule", () => act(stage.supervisor, loan, "reschedule", newDates(soon)));
  });

  test("one admin approves, pays out and writes off a loan", async () => {
    const { admin, secondAdmin, supervisor } = stage;
    const loan = await stage.loan("pendingLoan");
    await act(admin, loan, "approve");
    await act(admin, loan, "disburse", { method: "CASH" });
    const error = await guarded("quickWriteOff", () => act(admin, loan, "write-off", { reason }));
    if (!error) return;
    const request = await supervisor.post("/requests", { id: id(), ...error.request });
    await admin.refused(403, "POST", `/requests/${request.id}/approve`, {});
    await stage.expectShown("quickWriteOff", () =>
      secondAdmin.send("POST", `/requests/${request.id}/approve`, {}),
    );
  });

  test("a write-off is quick within 90 days, and not after", async () => {
    const [young, old] = [await oldLoan(isOn, 90), await oldLoan(isOn, 91)];
    await guarded("quickWriteOff", () => act(stage.admin, young, "write-off", { reason }));
    const before = await stage.countOf("quickWriteOff");
    expect((await act(stage.admin, old, "write-off", { reason })).status).toBe(200);
    expect(await stage.countOf("quickWriteOff")).toBe(before);
  });

  test("interest is waived a little at a time", async () => {
    const loan = await stage.loan("activeLoan", { principal: "1000000", type: { annualRatePercent: "100" } });
    const waive = () =>
      act(stage.supervisor, loan, "waive", { entryId: id(), part: "interest", amount: "15000", reason });
    expect((await waive()).status).toBe(200);
    await guarded("largeWaiver", waive);
  });

  test("a loan that is not yet late is rescheduled, so that nothing falls due for months", async () => {
    const loan = await stage.loan("activeLoan");
    await stage.expectShown("distantFirstDue", () =>
      act(stage.supervisor, loan, "reschedule", newDates(addDays(today(), 150))),
    );
  });
});

test("a loan type's guarantors and documents are needed to submit, and still to approve", async () => {
  const { admin, officer, supervisor, db } = stage;
  const draft = await stage.draftLoan({ memberId: (await stage.member()).id, type: {} });
  const type = await admin.post("/document-types", { name: "Market permit" });
  await admin.ok("PUT", `/loan-types/${draft.loanTypeId}/requirements`, {
    guarantors: 1,
    documentTypeIds: [type.id],
  });
  expect((await act(officer, draft, "submit")).body.error.message).toContain(
    "1 more guarantor and a document (Market permit)",
  );

  await officer.post(`/loans/${draft.id}/guarantors`, { name: "Ngozi Eze", phone: "08031112222" });
  const document = await db.document.create({
    data: { memberId: draft.memberId, typeId: type.id, externalAddress: "file 12" },
  });
  expect((await act(officer, draft, "submit")).status).toBe(200);
  await db.document.update({ where: { id: document.id }, data: { deletedAt: new Date() } });
  expect((await act(supervisor, draft, "approve")).body.error.code).toBe("PAPERS_REQUIRED");
});

test("an approver is shown the member's savings, record and flags", async () => {
  const phone = "08035550111";
  await stage.member({ phone });
  const member = await stage.member({ phone });
  await stage.deposit(member, "1500");
  await stage.repay(await stage.loan("activeLoan", { memberId: member.id }), "10000");
  const loan = await stage.loan("pendingLoan", { memberId: member.id, principal: "20001" });
  const [review] = (await stage.supervisor.get(`/loan-reviews?loanIds=${loan.id}`)).items;
  expect(review).toMatchObject({ savings: "1500.00", summary: "1 earlier loan, 100% paid on time" });
  expect(review.flags.map(({ key }: any) => key)).toEqual(["leap", "sharedPhone", "new", "unverified"]);
});

test("a late loan keeps its provision, rescheduled once or twice, until three instalments are paid on time", async () => {
  const { admin, auditor } = stage;
  await stage.turn(false);
  const loan = await stage.loan("activeLoan", { principal: "1000000", disbursedOn: daysAgo(120), type: {} });
  const provision = async () =>
    (await auditor.get(`/reports/system/provisioning?loanTypeId=${loan.loanTypeId}`)).provision;
  for (const instalments of [8, 10])
    await admin.post(`/loans/${loan.id}/reschedule`, { ...newDates(addDays(today(), 7)), instalments });
  const provisions = [await provision()];
  try {
    for (let week = 0; week < 3; week += 1) {
      travelTo(addDays(today(), 7));
      await stage.repay(loan, "100000");
      provisions.push(await provision());
    }
  } finally {
    vi.useRealTimers();
  }
  expect(provisions).toEqual(["1000000.00", "900000.00", "800000.00", "7000.00"]);
});

describe("once a month is closed", () => {
  const thisMonth = startOfMonth(today());
  const disbursedOn = addDays(thisMonth, -1);
  beforeAll(async () => void (await closeMonth(stage.admin, disbursedOn.slice(0, 7))));

  bothWays((guarded) => {
    test("a payout is dated in it, though after its approval", async () => {
      const loan = await stage.loan("approvedLoan");
      await stage.db.loan.update({
        where: { id: loan.id },
        data: { approvedAt: toDate(addDays(thisMonth, -9)) },
      });
      const pay = vi.fn(() => disburse(loan, { disbursedOn, reason }));
      await guarded("paidBeforeApproval", pay);
      expect(JSON.stringify((await pay.mock.results[0]!.value).body)).toContain("in a closed month");
    });
  });
});
