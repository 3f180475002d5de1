import { beforeAll, expect, test, vi } from "vitest";
import { LOAN_STATUSES } from "@/lib/lending/statuses";
import { DEMO_ACCOUNTS, DEMO_PASSWORD } from "@/lib/platform/config/demo-accounts";
import { unsafeDatabase } from "@/lib/platform/db";
import { Client } from "@/test/client";
import { openNewDatabase } from "@/test/database";
import { liveAnHonestMonth } from "@/test/safeguards/honest-month";
import { createWorld, expectBooksToAgree, today } from "@/test/world";
import { findCulprits } from "./planted-cases";
import { seedDemo } from "./seed";

const signIn = async (email: string) =>
  new Client((await new Client().post("/tokens", { email, password: DEMO_PASSWORD })).token);

beforeAll(async () => {
  await openNewDatabase();
  await seedDemo(300, () => undefined);
});

test("the demo has loans in every status, and its books agree", async () => {
  const admin = await signIn(DEMO_ACCOUNTS.ADMIN);
  for (const status of LOAN_STATUSES)
    expect((await admin.get(`/loans/totals?status=${status}`)).count, status).toBeGreaterThan(0);
  await expectBooksToAgree();
});

test("the planted cases lead the exceptions report, and the rest raise under one sign in 200 money entries", async () => {
  const auditor = await signIn(DEMO_ACCOUNTS.AUDITOR);
  const { supervisorId, officerId } = (await findCulprits())!;
  const { items } = await auditor.get("/signs?limit=200");
  const isPlanted = ({ staffId }: any) => staffId === supervisorId || staffId === officerId;
  expect(items.filter(isPlanted).map(({ safeguard }: any) => safeguard)).toEqual(
    expect.arrayContaining([
      "noReference",
      "unconfirmedPayout",
      "paidOutAlone",
      "bankingWithoutSlip",
      "likelyTwins",
      "identityChanged",
      "unvouchedAccounts",
    ]),
  );
  expect((await auditor.get("/reports/exceptions")).tables[0].rows[0].id).toBe(supervisorId);

  const [{ entries }] = await unsafeDatabase().$queryRaw<[{ entries: number }]>`
    SELECT count(DISTINCT "sourceId")::int AS entries FROM "JournalEntry" WHERE "on" > ${today()}::date - 30`;
  const alarms = items.filter((sign: any) => !isPlanted(sign)).map(({ what }: any) => what);
  expect(alarms.length * 200, `${entries} entries: ${alarms.join(" ")}`).toBeLessThan(entries);
});

test.each([
  [DEMO_ACCOUNTS.CREDIT_OFFICER, "day"],
  [DEMO_ACCOUNTS.SUPERVISOR, "team"],
  [DEMO_ACCOUNTS.ADMIN, "company"],
  [DEMO_ACCOUNTS.AUDITOR, "company"],
])("each figure on the dashboard of %s agrees with the list behind it", async (email, dashboard) => {
  const user = await signIn(email);
  const figures = await user.get(`/dashboard/${dashboard}`);
  const totals = (query: string) => user.get(`/loans/totals?${query}`);
  const whose = dashboard === "day" ? `&receivedById=${(await user.get("/me")).id}` : "";
  expect(figures).toMatchObject({
    portfolio: (await totals("status=ACTIVE,DEFAULTED")).principalOutstanding,
    par30: (await totals("overdueMoreThan=30")).principalOutstanding,
    dueToday: (await totals("due=today")).dueToday,
    lateLoans: (await totals("due=overdue")).count,
    collectedToday: (await user.get(`/repayments/totals?from=${today()}&to=${today()}${whose}`)).collected,
    waiting: { toApprove: (await totals("status=PENDING_APPROVAL")).count },
  });
  expect(Number(figures.dueToday) * figures.lateLoans).toBeGreaterThan(0);
  for (const { from, to, disbursed, collected } of figures.months ?? []) {
    expect(disbursed).toBe((await totals(`disbursedFrom=${from}&disbursedTo=${to}`)).disbursed);
    expect(collected).toBe((await user.get(`/repayments/totals?from=${from}&to=${to}`)).collected);
  }
});

test("the demo has leave, and none of it changes the scope of the demo officer or supervisor", async () => {
  const { items } = await (await signIn(DEMO_ACCOUNTS.ADMIN)).get("/leave");
  expect(new Set(items.map(({ status }: any) => status))).toEqual(
    new Set(["WAITING", "APPROVED", "DECLINED"]),
  );
  const standing = items.filter(({ status, endsOn }: any) => status === "APPROVED" && endsOn >= today());
  expect(standing.some(({ startsOn, coverId }: any) => startsOn <= today() && coverId)).toBe(true);
  for (const email of [DEMO_ACCOUNTS.CREDIT_OFFICER, DEMO_ACCOUNTS.SUPERVISOR])
    expect(JSON.stringify(standing.map(({ staffId, coverId }: any) => [staffId, coverId]))).not.toContain(
      (await (await signIn(email)).get("/me")).id,
    );
});

test("an honest month on the demo, through the real operations, raises under one sign in 200 money entries", async () => {
  const auditor = await signIn(DEMO_ACCOUNTS.AUDITOR);
  const signs = async () => (await auditor.get("/signs?limit=200")).items;
  const countEntries = async () => (await unsafeDatabase().journalEntry.groupBy({ by: ["sourceId"] })).length;
  const earlier = new Set((await signs()).map(({ id }: any) => id));
  const entriesBefore = await countEntries();
  await liveAnHonestMonth();
  const alarms = (await signs()).filter(({ id }: any) => !earlier.has(id));
  const entries = (await countEntries()) - entriesBefore;
  vi.useRealTimers();
  expect(alarms.map(({ safeguard }: any) => safeguard)).toEqual(
    expect.arrayContaining(["identityChanged", "lateRescheduled"]),
  );
  expect(alarms.length * 200, `${entries} entries: ${alarms.map(({ what }: any) => what)}`).toBeLessThan(
    entries,
  );
});

test("the demo refuses a database that holds real data", async () => {
  const { db } = await createWorld();
  await expect(seedDemo(10, () => undefined)).rejects.toThrow(/real data/);
  expect(await db.user.count({ where: { email: DEMO_ACCOUNTS.ADMIN } })).toBe(0);
});
