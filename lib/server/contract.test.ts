// The routes that outside programs rely on, each with the smallest body that it takes.
import { randomUUID } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import { Client } from "@/test/client";
import { switchOn } from "@/test/passbooks";
import { createWorld, expectBooksToAgree, PASSWORD, today, type World } from "@/test/world";

const reason = "Agreed with the office";

let world: World;
beforeAll(async () => {
  world = await createWorld();
  await switchOn(world);
});

test("a new officer lends and collects with no optional field, and amounts without decimals", async () => {
  const { admin, supervisor, officer: successor } = world;
  const email = "new@example.test";
  const person = { email, firstName: "Ada", lastName: "Obi", role: "CREDIT_OFFICER", password: PASSWORD };
  const { id: creditOfficerId } = await supervisor.post("/users", person);
  const officer = new Client((await new Client().post("/tokens", { email, password: PASSWORD })).token);
  expect(await officer.get("/me")).toMatchObject({ id: creditOfficerId, email, role: "CREDIT_OFFICER" });

  const union = await supervisor.post("/unions", { name: "Bodija", creditOfficerId });
  const member = await officer.post("/members", { unionId: union.id, firstName: "Ọlá", lastName: "Ige" });
  const ranges = { minAmount: "1", maxAmount: "50000", minInstalments: 1, maxInstalments: 400 };
  const type = await admin.post("/loan-types", { name: "Weekly", unit: "WEEK", ...ranges });
  const terms = { memberId: member.id, loanTypeId: type.id, principal: "10000", instalments: 3 };
  const { id: loanId } = await officer.post("/loans", terms);
  await officer.ok("POST", `/loans/${loanId}/submit`);
  await supervisor.ok("POST", `/loans/${loanId}/approve`);
  await supervisor.post(`/loans/${loanId}/disburse`, { method: "CASH" });

  const paid = await officer.post("/repayments", { id: randomUUID(), loanId, amount: "500", method: "POS" });
  await supervisor.post(`/repayments/${paid.id}/reverse`, { reason });
  const rows = [{ id: randomUUID(), loanId, amount: "1000" }];
  await officer.post(`/unions/${union.id}/collections`, { id: randomUUID(), collectedOn: today(), rows });
  const savings = { amount: "300", method: "CASH" };
  await officer.post(`/members/${member.id}/savings`, { id: randomUUID(), kind: "DEPOSIT", ...savings });
  expect((await officer.get(`/members/${member.id}/savings`)).balance).toBe("300.00");
  await supervisor.post(`/members/${member.id}/savings`, {
    id: randomUUID(),
    kind: "WITHDRAWAL",
    ...savings,
  });

  const loan = {
    status: "ACTIVE",
    assignedOfficerId: creditOfficerId,
    outstanding: "9000.00",
    daysOverdue: 0,
  };
  const first = { principal: "3333.33", interest: "0.00", fee: "0.00", penalty: "0.00", paid: "1000.00" };
  expect(await officer.get(`/loans/${loanId}`)).toMatchObject({ ...loan, schedule: [first, {}, {}] });
  expect(await officer.get(`/loans?q=ige+ola&status=ACTIVE&unionId=${union.id}`)).toMatchObject({
    items: [loan],
    nextCursor: null,
  });
  expect(await supervisor.get(`/reports/portfolio?officerId=${creditOfficerId}`)).toMatchObject({
    principalOutstanding: "9000.00",
    par30Percent: "0.00",
  });

  await supervisor.post(`/loans/${loanId}/assign`, { officerId: successor.id, reason });
  await admin.post(`/unions/${union.id}/reassign`, { creditOfficerId: successor.id, reason });
  await admin.post(`/members/${member.id}/move`, { unionId: world.union.id, reason });
  expect((await admin.post(`/loans/${loanId}/write-off`, { reason })).status).toBe("WRITTEN_OFF");
  await admin.post(`/users/${creditOfficerId}/reset-password`);
  await expectBooksToAgree();
});

test.each("users unions members loan-types loans repayments audit-log email-templates backups".split(" "))(
  "/%s is a list, whose filters may be left blank",
  async (list) => {
    for (const query of ["limit=200", "q=&limit=&cursor=&status="])
      expect(await world.admin.get(`/${list}?${query}`)).toMatchObject({
        items: expect.any(Array),
        nextCursor: expect.toBeOneOf([null, expect.any(String)]),
      });
  },
);

test("a record that was read can be sent back whole, and an optional field may be null", async () => {
  const { admin, officer, union, loanType } = world;
  const [member, loan] = [await world.newMember(), await world.draftLoan()];
  const records = { users: officer, unions: union, members: member, "loan-types": loanType, loans: loan };
  const paths = Object.entries(records).map(([list, { id }]) => `/${list}/${id}`);
  for (const path of [...paths, "/settings/company"]) await admin.patch(path, await admin.get(path));

  const optional = "every method annualRatePercent dayCount instalmentMultiple processingFee penaltyPerDay";
  const nulls = Object.fromEntries(optional.split(" ").map((field) => [field, null]));
  expect(
    await world.newLoanType({ ...nulls, penaltyCapPercent: null, skipNonWorkingDays: null }),
  ).toMatchObject({
    every: 1,
    penaltyCapPercent: "100",
    skipNonWorkingDays: false,
  });
  const terms = { principal: "4000000", instalments: 400, unit: "MONTH", disbursedOn: "2000-01-31" };
  const widest = {
    ...nulls,
    ...terms,
    firstDueOn: null,
    rounding: null,
    every: 36,
    annualRatePercent: "400",
  };
  expect((await officer.post("/schedules/preview", widest)).instalments).toHaveLength(400);
});
