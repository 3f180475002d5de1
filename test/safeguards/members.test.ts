// Changing who a member is, and one person with two records.
import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { sharesPath } from "../passbooks";
import { daysAgo, expectBooksToAgree } from "../world";
import { act, bothWays, disburse, openStage, reason, stage } from "./stage";

openStage();

const id = randomUUID;
const digits = () => String(Math.floor(1e10 + Math.random() * 9e10));
const merge = (into: any, from: any) =>
  stage.admin.send("POST", `/members/${into.id}/merge`, { twinId: from.id, reason });

bothWays((guarded, isOn) => {
  test("the name and BVN change after approval", async () => {
    const { officer, supervisor } = stage;
    const loan = await stage.loan("approvedLoan");
    const edits = { firstName: `Bola${id().slice(0, 8)}`, bvn: digits() };
    const error = await guarded("identityChanged", () =>
      officer.send("PATCH", `/members/${loan.memberId}`, edits),
    );
    if (error) {
      await stage.askAndApprove(error, officer, supervisor);
      expect(JSON.stringify(await supervisor.get("/requests"))).not.toContain(edits.bvn);
    }
    expect(await officer.get(`/members/${loan.memberId}`)).toMatchObject(edits);
    expect((await officer.get(`/loans/${loan.id}`)).status).toBe(isOn ? "PENDING_APPROVAL" : "APPROVED");
  });

  test("a saver's phone changes, and nothing is said of an address or of a member with no money", async () => {
    const { officer } = stage;
    const saver = await stage.holder("500");
    await guarded("identityChanged", () =>
      officer.send("PATCH", `/members/${saver.id}`, { phone: `0803${digits().slice(4)}` }),
    );
    expect((await officer.patch(`/members/${saver.id}`, { address: "2 Market Road" })).warnings).toEqual([]);
    expect(
      (await officer.patch(`/members/${(await stage.member()).id}`, { bvn: digits() })).warnings,
    ).toEqual([]);
  });

  test("the same name and birth date are registered twice, and both borrow", async () => {
    const { officer, supervisor, union } = stage;
    const [firstName, lastName, dateOfBirth] = [`Ọlá${id().slice(0, 8)}`, "Bello", "1980-02-03"];
    const first = await stage.member({ firstName, lastName, dateOfBirth });
    await stage.loan("activeLoan", { memberId: first.id });
    const again = {
      unionId: union.id,
      firstName: "BELLO",
      lastName: firstName.replace("Ọlá", "ola"),
      dateOfBirth,
    };
    const twin = await stage.expectShown("likelyTwins", () => officer.send("POST", "/members", again));
    const loan = await stage.loan("pendingLoan", { memberId: twin.id });
    const error = await guarded("likelyTwins", () => act(supervisor, loan, "approve"));
    if (!error) return;
    await supervisor.post(`/members/${twin.id}/different-people`, { reason });
    expect((await act(supervisor, loan, "approve")).body.status).toBe("APPROVED");
  });

  test("a saver is merged into a look-alike, or a merge would confirm a transfer", async () => {
    const lookAlike = ({ firstName }: any) => stage.member({ firstName });
    const saver = await stage.holder("400000");
    const kept = await lookAlike(saver);
    const error = await guarded("savingsMerged", () => merge(kept, saver));
    if (error) await stage.askAndApprove(error, stage.admin, stage.secondAdmin);
    expect(await stage.saved(kept)).toBe("400000.00");

    const unconfirmed = await stage.holder("5000", { method: "TRANSFER", reference: id() });
    const other = await lookAlike(unconfirmed);
    await guarded("unconfirmedPayout", () => merge(other, unconfirmed));
  });
});

test("a supervisor who changes an approved borrower cannot approve the loan again", async () => {
  await stage.turn(true);
  const loan = await stage.loan("approvedLoan");
  await stage.expectShown("identityChanged", () =>
    stage.supervisor.send("PATCH", `/members/${loan.memberId}`, { lastName: "Other" }),
  );
  expect((await disburse(loan)).status).toBe(409);
  await stage.officer.patch(`/loans/${loan.id}`, { notes: "Seen" });
  expect((await act(stage.supervisor, loan, "approve")).status).toBe(403);
});

test("a BVN that a member once had makes a twin, who is not named to another team", async () => {
  const bvn = digits();
  const first = await stage.member({ bvn });
  await stage.admin.patch(`/members/${first.id}`, { bvn: null });
  const second = await stage.otherOfficer.post("/members", {
    unionId: stage.otherUnion.id,
    firstName: "New",
    lastName: "Name",
    bvn,
  });
  expect((await stage.otherOfficer.get(`/members/${second.id}/twins`)).items).toMatchObject([
    { id: null, name: "A member of another team", likeness: "past or present BVN or NIN" },
  ]);
  expect(JSON.stringify([second, await stage.otherSupervisor.get("/signs")])).not.toContain(first.firstName);
});

test("an admin merges twins: loans, numbers, savings and shares all move", async () => {
  const { admin } = stage;
  const kept = await stage.holder("900");
  const twin = await stage.member({ firstName: kept.firstName, nin: digits() });
  await stage.turn(false);
  const loan = await stage.loan("activeLoan", { memberId: twin.id, disbursedOn: daysAgo(20) });
  await stage.turn(true);
  await stage.deposit(twin, "700");
  const [deposit] = (await admin.get(`/savings/entries?memberId=${twin.id}`)).items;
  await stage.trade(twin, "PURCHASE", 3);
  const entryId = id();
  await admin.post(`/loans/${loan.id}/pay-from-savings`, { entryId, amount: "200", reason });
  expect((await merge(kept, await stage.member())).status).toBe(422);
  expect(await stage.expectShown("likelyTwins", () => merge(kept, twin))).toMatchObject({ nin: twin.nin });
  expect(await admin.get(`/loans/${loan.id}`)).toMatchObject({ memberId: kept.id, borrowerCode: kept.code });
  expect(await stage.saved(kept)).toBe("1400.00");
  expect(await admin.get(sharesPath(kept))).toMatchObject({ shares: 3, balance: "300.00" });
  const [carried] = (await admin.get(`/savings/entries?memberId=${kept.id}`)).items;
  await admin.refused(409, "POST", `/savings/entries/${carried.id}/reverse`, { reason });
  expect((await admin.get(`/members/${kept.id}/twins`)).items).toEqual([]);
  await admin.refused(404, "GET", `/members/${twin.id}`);

  // The twin's own entries can still be reversed, and the kept record follows.
  await stage.secondAdmin.post(`/repayments/${entryId}/reverse`, { reason });
  expect(await stage.saved(kept)).toBe("1600.00");
  await stage.secondAdmin.post(`/savings/entries/${deposit.id}/reverse`, { reason });
  expect(await stage.saved(kept)).toBe("900.00");
  await expectBooksToAgree();
});
