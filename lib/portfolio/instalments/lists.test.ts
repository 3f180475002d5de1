// The lists of members, loans and instalments must agree with each loan's own page.
import { randomUUID } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import { NO_ORIGIN } from "@/lib/platform/operations/audit";
import { transactAs } from "@/lib/platform/operations/context";
import type { Client } from "@/test/client";
import { csvRecords, sumOf } from "@/test/files";
import { createWorld, daysAgo, today, type World } from "@/test/world";
import { findInstalments } from "./list-instalments";

const reason = "A test";
const NAMES = ["onTime", "penalised", "defaulted", "writtenOff", "rescheduled", "assigned", "paid"] as const;

let world: World;
let loans: Record<(typeof NAMES)[number], any>;

beforeAll(async () => {
  world = await createWorld();
  const correct = ({ id }: any, step: string, fields = {}) =>
    world.admin.post(`/loans/${id}/${step}`, { entryId: randomUUID(), reason, ...fields });
  const lend = (principal: string, days: number, options = {}) =>
    world.activeLoan({ principal, instalments: 2, disbursedOn: daysAgo(days), ...options });
  const { id: memberId } = await world.newMember({ firstName: "Ngozi" });
  loans = {
    onTime: await lend("10200", 7),
    // Three days of penalty, which no event has stored, put it above the first.
    penalised: await lend("10000", 17, { memberId, type: { penaltyPerDay: "100" } }),
    defaulted: await lend("9000", 10),
    writtenOff: await lend("8000", 10),
    rescheduled: await lend("7000", 10),
    assigned: await lend("6000", 10),
    paid: await lend("5000", 10),
  };
  await correct(loans.defaulted, "default");
  await correct(loans.writtenOff, "write-off");
  await correct(loans.rescheduled, "reschedule", { instalments: 1, firstDueOn: daysAgo(-7) });
  await world.supervisor.post(`/loans/${loans.assigned.id}/assign`, { officerId: world.teammate.id, reason });
  await world.repay(loans.paid, "5000");
});

async function everyPage(client: Client, path: string) {
  const items: any[] = [];
  for (let cursor = ""; cursor !== null;) {
    const page = await client.get(`${path}&limit=3&cursor=${cursor}`);
    items.push(...page.items);
    cursor = page.nextCursor;
  }
  return items;
}

const nameOf = (id: string) => NAMES.find((name) => loans[name].id === id);
const loansAt = async (filter: string) =>
  (await everyPage(world.admin, `/loans?${filter}`)).map(({ id }) => nameOf(id));
const instalmentsAt = async (filter: string, client = world.admin) =>
  (await everyPage(client, `/instalments?${filter}`))
    .map((row) => `${nameOf(row.loanId)} ${row.number}`)
    .sort();
const borrowerOf = async ({ memberId }: any, client = world.officer) =>
  (await client.get("/members")).items.find(({ id }: any) => id === memberId);

test("a member's row says what they owe today, how late they are, and the worst of their loans", async () => {
  for (const [loan, outstanding, daysOverdue, loanStatus] of [
    [loans.onTime, "10200.00", 0, "ACTIVE"],
    [loans.penalised, "10300.00", 10, "ACTIVE"],
    [loans.defaulted, "9000.00", 3, "DEFAULTED"],
    [loans.writtenOff, "8000.00", 0, "WRITTEN_OFF"],
    [loans.paid, "0.00", 0, null],
  ]) {
    const standing = { outstanding, daysOverdue, loanStatus, owesElsewhere: false };
    expect(await borrowerOf(loan)).toMatchObject(standing);
    expect(await world.officer.get(`/members/${loan.memberId}`)).toMatchObject(standing);
    expect(await world.officer.get(`/loans/${loan.id}`)).toMatchObject({ outstanding, daysOverdue });
  }
});

test("of a loan that is assigned elsewhere, the member's officer learns only that it exists", async () => {
  expect(await borrowerOf(loans.assigned)).toMatchObject({
    outstanding: "0.00",
    daysOverdue: 0,
    loanStatus: null,
    owesElsewhere: true,
  });
  expect(await borrowerOf(loans.assigned, world.supervisor)).toMatchObject({
    outstanding: "6000.00",
    daysOverdue: 3,
    owesElsewhere: false,
  });
  const asked = await transactAs(
    { identity: { userId: world.otherOfficer.id }, origin: NO_ORIGIN },
    ({ tx }) => tx.$queryRaw`SELECT * FROM app.standings(ARRAY[${loans.assigned.memberId}::uuid])`,
  );
  expect(asked).toEqual([]);
});

test("savings are in the member list and its export only while they are switched on", async () => {
  const exported = async () => csvRecords(await world.officer.get("/exports/list?list=/members&q=ngozi"))[0];
  expect((await borrowerOf(loans.penalised)).savings).toBeNull();
  expect(await exported()).not.toHaveProperty("Saved");

  await world.admin.patch("/settings/company", { savingsEnabled: true });
  const deposit = { id: randomUUID(), kind: "DEPOSIT", amount: "750.25", method: "CASH" };
  await world.officer.post(`/members/${loans.penalised.memberId}/savings`, deposit);
  expect((await borrowerOf(loans.penalised)).savings).toBe("750.25");
  expect((await borrowerOf(loans.onTime)).savings).toBe("0.00");
  expect(await exported()).toMatchObject({ Owes: "10300.00", "Days overdue": "10", Saved: "750.25" });
});

test("loans sort by the figure that is shown, today's penalty included, across pages", async () => {
  const order = ["penalised", "onTime", "defaulted", "writtenOff", "rescheduled", "assigned", "paid"];
  expect(await loansAt("sort=-outstanding")).toEqual(order);
  expect(await loansAt("sort=outstanding")).toEqual(order.toReversed());
});

test("loans filter by amount and by what is owed, with both ends included", async () => {
  expect(await loansAt("principalFrom=9,000&principalTo=10000")).toEqual(["defaulted", "penalised"]);
  expect(await loansAt("outstandingFrom=10300")).toEqual(["penalised"]);
  expect(await loansAt("outstandingTo=0")).toEqual(["paid"]);
  expect((await world.admin.get("/loans/totals?principalFrom=10000")).outstanding).toBe("20500.00");
  const rows = csvRecords(
    await world.admin.get("/exports/list?list=/loans&principalTo=6000&sort=outstanding"),
  );
  expect(rows.map((row) => row.Outstanding)).toEqual(["0.00", "6000.00"]);
  const { fields } = await world.admin.refused(422, "GET", "/loans?principalFrom=lots");
  expect(Object.keys(fields)).toEqual(["principalFrom"]);
});

test("the instalment list is every loan's schedule, in order of due date", async () => {
  const listed = await everyPage(world.auditor, "/instalments?sort=dueOn");
  const dates = listed.map(({ dueOn }) => dueOn);
  expect(dates).toEqual(dates.toSorted());
  for (const { id } of Object.values(loans)) {
    const { schedule } = await world.admin.get(`/loans/${id}`);
    expect(listed.filter(({ loanId }) => loanId === id)).toMatchObject(schedule);
  }
  expect(await everyPage(world.supervisor, "/instalments?sort=-dueOn")).toEqual(listed.toReversed());
});

test("each status filter finds the instalments that show that status", async () => {
  const listed = await everyPage(world.admin, "/instalments?");
  for (const status of ["OVERDUE", "DUE_TODAY", "UPCOMING", "PAID", "RESCHEDULED", "WRITTEN_OFF"]) {
    const showing = listed.filter((row) => row.status === status);
    expect(showing, status).not.toEqual([]);
    for (const client of [world.admin, world.supervisor])
      expect(await everyPage(client, `/instalments?status=${status}`), status).toEqual(showing);
  }
  expect(await instalmentsAt("status=OVERDUE")).toEqual([
    "assigned 1",
    "defaulted 1",
    "penalised 1",
    "penalised 2",
  ]);
  const overdue = csvRecords(await world.admin.get("/exports/list?list=/instalments&status=OVERDUE"));
  expect(sumOf(overdue, "Left")).toBe((await world.admin.get("/loans/totals?due=overdue")).arrears);
  expect(await instalmentsAt("status=UNPAID")).toHaveLength(9);
});

test("instalments filter by dates, borrower, union and officer, within the reader's scope", async () => {
  expect(await instalmentsAt(`dueFrom=${today()}&dueTo=${today()}`)).toEqual(["onTime 1"]);
  expect(await instalmentsAt(`dueTo=${daysAgo(4)}`)).toEqual(["penalised 1"]);
  for (const client of [world.admin, world.officer])
    for (const filter of ["q=ngozi", `q=${loans.penalised.loanNumber}`, `loanId=${loans.penalised.id}`])
      expect(await instalmentsAt(filter, client)).toEqual(["penalised 1", "penalised 2"]);
  expect(await instalmentsAt(`unionId=${world.otherUnion.id}`)).toEqual([]);
  expect(await instalmentsAt(`officerId=${world.teammate.id}`)).toEqual(["assigned 1", "assigned 2"]);
  expect(await instalmentsAt("", world.teammate)).toEqual(["assigned 1", "assigned 2"]);
  expect(await instalmentsAt(`loanId=${loans.assigned.id}`, world.officer)).toEqual([]);
});

test("the pages are the same wherever reading loan by loan gives way to walking the dates", async () => {
  await transactAs({ identity: { userId: world.supervisor.id }, origin: NO_ORIGIN }, async (context) => {
    for (const status of [undefined, "UNPAID", "OVERDUE", "PAID"] as const)
      for (const sort of ["dueOn", "-dueOn"] as const) {
        const { items } = await findInstalments(context, { status, sort, limit: 200 });
        for (const fewLoans of [0, 2]) {
          const pageAt = (cursor: string | null) =>
            findInstalments(context, { status, sort, cursor, limit: 4 }, fewLoans);
          const pages = [await pageAt(null)];
          while (pages.at(-1)!.nextCursor) pages.push(await pageAt(pages.at(-1)!.nextCursor));
          expect(pages.flatMap((page) => page.items)).toEqual(items);
          if (pages[1]) expect((await pageAt(pages[1].previousCursor)).items).toEqual(pages[0]!.items);
        }
      }
  });
});
