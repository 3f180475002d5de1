import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { verifyBooks } from "@/lib/ledger/verify";
import { savingsEntry, savingsPath, shareEntry, sharesPath } from "../passbooks";
import { daysAgo, hire, today } from "../world";
import { bothWays, openStage, reason, stage } from "./stage";

openStage();

const id = randomUUID;
const transfer = () => ({ method: "TRANSFER", reference: id() });
const withdraw = (member: { id: string }, amount: string, fields = {}, by = stage.supervisor) =>
  by.send("POST", savingsPath(member), savingsEntry("WITHDRAWAL", amount, fields));
const repay = (loan: { id: string }, fields = {}) =>
  stage.officer.send("POST", "/repayments", {
    id: id(),
    loanId: loan.id,
    amount: "1000",
    method: "TRANSFER",
    ...fields,
  });
const sheet = (rows: object[]) =>
  stage.officer.post(`/unions/${stage.union.id}/collections`, { id: id(), collectedOn: today(), rows });
const bank = (fields = {}) =>
  stage.supervisor.send("POST", "/cash/bankings", { id: id(), amount: "1000000", ...fields });

async function handOver(officer: typeof stage.officer, amount: string, counted = amount) {
  const handover = await officer.post("/cash/handovers", { id: id(), amount });
  return stage.admin.post(`/cash/handovers/${handover.id}/confirm`, { counted });
}

async function officerHolding(amount: string) {
  const officer = await hire("CREDIT_OFFICER", stage.supervisor);
  const saver = await stage.member({ unionId: (await stage.newUnion({ creditOfficerId: officer.id })).id });
  const take = (more: string) => stage.deposit(saver, more, {}, officer);
  await take(amount);
  return { officer, take };
}

bothWays((guarded, isOn) => {
  test("a transfer with no reference, by any route", async () => {
    const { officer, supervisor } = stage;
    const [loan, member] = [await stage.loan("activeLoan"), await stage.member()];
    const method = "TRANSFER";
    await guarded("noReference", () => repay(loan));
    await guarded("noReference", () => repay(loan, { reference: "--" }));
    await guarded("noReference", () =>
      officer.send("POST", savingsPath(member), savingsEntry("DEPOSIT", "500", { method })),
    );
    await guarded("noReference", () =>
      supervisor.send("POST", sharesPath(member), shareEntry("PURCHASE", 1, { method })),
    );
    const { amount } = await officer.get(`/loans/${loan.id}/payoff`);
    await guarded("noReference", () =>
      officer.send("POST", `/loans/${loan.id}/pay-off`, { id: id(), amount, method }),
    );
  });

  test("one reference for two receipts, however it is typed, until the first is reversed", async () => {
    const [one, two] = [await stage.loan("activeLoan"), await stage.loan("activeLoan")];
    const reference = `nip-${id()}`;
    const first = (await repay(one, { reference })).body;
    expect(first.warnings).toBeUndefined();
    await guarded("repeatedReference", () =>
      repay(two, { reference: reference.toUpperCase().replaceAll("-", " ") }),
    );
    if (!isOn) return;
    await stage.supervisor.post(`/repayments/${first.id}/reverse`, { reason });
    const statuses = (await Promise.all([repay(one, { reference }), repay(two, { reference })])).map(
      ({ status }) => status,
    );
    expect(statuses.sort()).toEqual([201, 422]);
  });

  test("one transfer pays for several members on one sheet, and a later sheet cannot use it again", async () => {
    const loans = [await stage.loan("activeLoan"), await stage.loan("activeLoan")];
    const shared = transfer();
    const before = await stage.countOf("repeatedReference");
    const rowsOf = (amount: string) =>
      loans.map((loan) => ({ id: id(), loanId: loan.id, amount, ...shared }));
    expect((await sheet(rowsOf("100"))).rows).toMatchObject([{ status: "POSTED" }, { status: "POSTED" }]);
    const cash = { id: id(), loanId: loans[1].id, amount: "300" };
    expect((await sheet([rowsOf("200")[0]!, cash])).rows).toMatchObject([
      { status: isOn ? "HELD" : "POSTED" },
      { status: "POSTED" },
    ]);
    expect(await stage.countOf("repeatedReference")).toBe(before + 1);
  });

  test("a deposit by transfer is withdrawn in cash, even with a second person", async () => {
    const saver = await stage.holder("2000000", transfer());
    await stage.deposit(saver, "3000");
    expect((await withdraw(saver, "3000")).status).toBe(201);
    await guarded("unconfirmedPayout", () => withdraw(saver, "1000"));
    const details = { id: saver.id, amount: "1000000", method: "CASH", reason };
    const request = await stage.officer.post("/requests", { id: id(), kind: "WITHDRAW_SAVINGS", details });
    await guarded("unconfirmedPayout", () =>
      stage.supervisor.send("POST", `/requests/${request.id}/approve`, {}),
    );
  });

  test("unconfirmed money is paid out by closing the account, or stands as required savings", async () => {
    const leaver = await stage.holder("5000", transfer());
    const closing = { id: id(), kind: "LEFT", method: "CASH", reason };
    await guarded("unconfirmedPayout", () =>
      stage.supervisor.send("POST", `/members/${leaver.id}/close`, closing),
    );

    await stage.turn(false);
    const memberId = (await stage.holder("5000", transfer())).id;
    const loan = await stage.loan("approvedLoan", { memberId, type: { savingsPercent: "20" } });
    await stage.turn(isOn);
    await guarded("unconfirmedPayout", () =>
      stage.supervisor.send("POST", `/loans/${loan.id}/disburse`, { method: "CASH" }),
    );
  });

  test("a saver's money is withdrawn by one person", async () => {
    const saver = await stage.holder("400000");
    const error = await guarded("paidOutAlone", () => withdraw(saver, "400000"));
    if (error) await stage.askAndApprove(error, stage.supervisor, stage.admin);
    expect(await stage.saved(saver)).toBe("0.00");
  });

  test("the limit is a day's total, whoever pays and whatever date they give", async () => {
    const saver = await stage.holder("90000", { on: daysAgo(2) });
    expect((await withdraw(saver, "20000")).body.warnings.join()).not.toContain("exceptions");
    await guarded("paidOutAlone", () => withdraw(saver, "0.01", { on: daysAgo(1) }, stage.admin));
  });

  test("a refund, a redemption and funds taken out each need a second person", async () => {
    const { supervisor, admin, secondAdmin } = stage;
    const loan = await stage.loan("activeLoan");
    await sheet([{ id: id(), loanId: loan.id, amount: "60000" }]);
    const owner = await stage.member();
    await stage.trade(owner, "PURCHASE", 500);
    const payouts = [
      [supervisor, `/loans/${loan.id}/refund`, { entryId: id(), amount: "50000", method: "CASH", reason }],
      [supervisor, sharesPath(owner), shareEntry("REDEMPTION", 500)],
      [secondAdmin, "/cash/funds", { id: id(), kind: "FUNDS_OUT", account: "BANK", amount: "50000", reason }],
    ] as const;
    for (const [by, path, body] of payouts) {
      const before = await stage.db.journalEntry.count();
      const error = await guarded("paidOutAlone", () => by.send("POST", path, body));
      if (error) await stage.askAndApprove(error, by, admin);
      expect(await stage.db.journalEntry.count()).toBeGreaterThan(before);
    }
  });

  test("a member's arrears are made good from their savings by one person", async () => {
    await stage.turn(false);
    const memberId = (await stage.holder("50000")).id;
    const loan = await stage.loan("activeLoan", { memberId, principal: "50000", disbursedOn: daysAgo(60) });
    await stage.turn(isOn);
    const body = { entryId: id(), amount: "50000", reason };
    await guarded("paidOutAlone", () =>
      stage.supervisor.send("POST", `/loans/${loan.id}/pay-from-savings`, body),
    );
  });

  test("a member's loan is settled from their savings by closing their account", async () => {
    const memberId = (await stage.holder("50000")).id;
    await stage.loan("activeLoan", { memberId, principal: "50000" });
    const closing = { id: id(), kind: "LEFT", method: "CASH", reason };
    await guarded("paidOutAlone", () => stage.supervisor.send("POST", `/members/${memberId}/close`, closing));
  });

  test("one member's cash in suspense is posted to another's loan", async () => {
    const row = { id: id(), loanId: (await stage.loan("approvedLoan")).id, amount: "5000" };
    await sheet([row]);
    const body = { outcome: "POSTED", loanId: (await stage.loan("activeLoan")).id, reason };
    await stage.expectShown("heldRedirected", () =>
      stage.supervisor.send("POST", `/suspense/${row.id}/resolve`, body),
    );
  });

  test("a transfer with no reference is held for its date, and then posted", async () => {
    const loan = await stage.loan("activeLoan");
    const row = { id: id(), loanId: loan.id, amount: "5000", method: "TRANSFER" };
    await stage.officer.post(`/unions/${stage.union.id}/collections`, {
      id: id(),
      collectedOn: daysAgo(9),
      rows: [row],
    });
    const body = { outcome: "POSTED", paidOn: today(), reason };
    await stage.expectShown("noReference", () =>
      stage.supervisor.send("POST", `/suspense/${row.id}/resolve`, body),
    );
  });

  test("suspense is given back by one person", async () => {
    const row = { id: id(), loanId: (await stage.loan("approvedLoan")).id, amount: "50000" };
    await sheet([row]);
    const error = await guarded("paidOutAlone", () =>
      stage.supervisor.send("POST", `/suspense/${row.id}/resolve`, { outcome: "RETURNED", reason }),
    );
    if (error) await stage.askAndApprove(error, stage.supervisor, stage.admin);
    expect(await stage.db.resolution.findUnique({ where: { id: row.id } })).toMatchObject({
      outcome: "RETURNED",
    });
  });

  test("an admin cannot be the second person for their own request", async () => {
    const details = { id: (await stage.holder("50000")).id, amount: "50000", method: "CASH", reason };
    const request = await stage.admin.post("/requests", { id: id(), kind: "WITHDRAW_SAVINGS", details });
    await guarded("paidOutAlone", () =>
      stage.admin.send("POST", `/requests/${request.id}/approve`, { reason }),
    );
  });

  test("cash is banked with no slip, with an old one, or far back", async () => {
    const reference = id();
    await guarded("bankingWithoutSlip", () => bank());
    expect((await bank({ reference })).status).toBe(201);
    await guarded("bankingWithoutSlip", () => bank({ reference }));
    await guarded("oldCashEntry", () => bank({ reference: id(), on: daysAgo(200), reason }));
  });

  test("a count that someone else made is reversed", async () => {
    const counted = await handOver((await officerHolding("7000")).officer, "7000");
    const path = `/cash/movements/${counted.id}/reverse`;
    const error = await guarded("countReversed", () => stage.supervisor.send("POST", path, { reason }));
    if (error)
      await stage.expectShown("countReversed", () => stage.secondAdmin.send("POST", path, { reason }));
  });

  test("a shortage shows until it is repaid, however much newer cash is handed over", async () => {
    const { officer, take } = await officerHolding("50000");
    const open = async () => (await stage.supervisor.get(`/signs?staffId=${officer.id}`)).items;
    await handOver(officer, "50000", "20000");
    await take("40000");
    await handOver(officer, "40000");
    expect(await open()).toMatchObject([{ safeguard: "shortage", amount: "30000.00" }]);
    await handOver(officer, "30000");
    expect(await open()).toEqual([]);
  });
});

test("cash that is never declared shows after three handovers", async () => {
  const { officer, take } = await officerHolding("30000");
  for (let round = 0; round < 3; round += 1) {
    await take("5000");
    await handOver(officer, "5000");
  }
  const { items } = await stage.admin.get(`/signs?staffId=${officer.id}`);
  expect(items).toMatchObject([{ safeguard: "cashKeptBack", amount: "30000.00" }]);
});

test("payouts that are split among many savers are shown once for each ten times the limit", async () => {
  await stage.turn(true);
  const payer = await hire("ADMIN");
  for (let count = 0; count < 12; count += 1) await withdraw(await stage.holder("20000"), "20000", {}, payer);
  const { items } = await stage.admin.get(`/signs?staffId=${payer.id}`);
  expect(items).toMatchObject([{ safeguard: "splitPayouts", amount: "220000.00" }]);
  for (let count = 0; count < 9; count += 1) await withdraw(await stage.holder("20000"), "20000", {}, payer);
  expect((await stage.admin.get(`/signs?staffId=${payer.id}`)).items).toMatchObject([
    { amount: "420000.00" },
    {},
  ]);
});

test("many withdrawals are approved at once, all or none, and raise no sign", async () => {
  const { officer, supervisor, db } = stage;
  const savers = [await stage.holder("50000"), await stage.holder("50000")];
  const ids = savers.map(() => id());
  for (const [index, saver] of savers.entries()) {
    const details = { id: saver.id, amount: "50000", method: "CASH", reason };
    await officer.post("/requests", { id: ids[index], kind: "WITHDRAW_SAVINGS", details });
  }
  await withdraw(savers[1], "100");
  expect((await supervisor.refused(409, "POST", "/requests/approve", { ids })).message).toContain(
    savers[1].name,
  );
  expect(await stage.saved(savers[0])).toBe("50000.00");

  await stage.deposit(savers[1], "100");
  const signs = await db.sign.count();
  expect((await supervisor.post("/requests/approve", { ids })).items).toMatchObject([
    { status: "APPROVED" },
    { status: "APPROVED" },
  ]);
  expect(await db.sign.count()).toBe(signs);
});

test("a transfer and a banking that the statement has passed are shown, and an old banking with no statement too", async () => {
  const uncovered = async () => (await stage.admin.get("/signs?safeguard=noStatement")).items;
  expect(await uncovered()).toMatchObject([{ staffId: stage.supervisor.id, amount: "1000000.00" }]);
  const loan = await stage.loan("activeLoan");
  const paid = (await repay(loan, transfer())).body;
  const banked = (await bank({ reference: id(), on: daysAgo(2) })).body;
  const deposited = (await stage.holder("777", { ...transfer(), on: daysAgo(2) })).entry;
  const lines = [
    "Date,Narration,Debit,Credit,Balance",
    `${daysAgo(3)},Opening transfer,,11.00,11.00`,
    `${daysAgo(1)},Another,,12.00,23.00`,
  ];
  await stage.admin.post("/imports/bank-statement", lines.join("\n"));
  const missing = (await stage.admin.get("/signs?safeguard=notOnStatement")).items.map(
    (sign: any) => sign.id,
  );
  expect(missing).toEqual(expect.arrayContaining([banked.id, deposited.id]));
  expect(missing).not.toContain(paid.id);
  expect(await uncovered()).toEqual([]);
});

test("the only admin takes funds out with a reason, and that is a sign", async () => {
  const { admin, db } = stage;
  await db.user.updateMany({ where: { role: "ADMIN", id: { not: admin.id } }, data: { isActive: false } });
  const funds = { id: id(), kind: "FUNDS_OUT", account: "OFFICE_CASH", amount: "90000", reason };
  const { warnings } = await stage.expectShown("paidOutAlone", () =>
    admin.send("POST", "/cash/funds", funds),
  );
  expect(warnings.join()).toContain(`Nobody else could approve it: “${reason}”`);
  // A member's own supervisor can be the second person.
  expect((await withdraw(await stage.holder("50000"), "50000", { reason }, admin)).status).toBe(403);
  expect((await verifyBooks()).problems).toEqual([]);
});
