import { randomUUID } from "node:crypto";
import type { Locator, Page } from "@playwright/test";
import { addDays, dayIn, weekdayOf } from "@/lib/lending/days";
import { PICTURE } from "@/test/documents";
import { expect, PHONE } from "./fixtures";
import type { Office, Open, Person } from "./staff";

export const today = () => dayIn("Africa/Lagos", new Date());

export const button = (scope: Page | Locator, name: string | RegExp) =>
  scope.getByRole("button", { name, exact: true });

/** A new union that meets today, with "Member 01" and the rest, and a weekly loan type of its own. */
export async function newUnion({ admin, supervisor, hire }: Office, size: number, runBy?: Person) {
  const officer = runBy ?? (await hire());
  const tag = randomUUID().slice(0, 6);
  const type = await admin.post("/loan-types", {
    name: `Weekly ${tag}`,
    unit: "WEEK",
    minAmount: "100",
    maxAmount: "100000",
    minInstalments: 1,
    maxInstalments: 20,
  });
  const { id, name } = await admin.post("/unions", {
    name: `Meeting ${tag}`,
    creditOfficerId: officer.id,
    meetingDay: weekdayOf(today()),
  });
  const join = (firstName: string, lastName: string, fields = {}) =>
    admin.post("/members", { unionId: id, firstName, lastName, ...fields });
  const members = await Promise.all(
    Array.from({ length: size }, (_, index) => join("Member", String(index + 1).padStart(2, "0"))),
  );
  const list = async (path: string) =>
    (await admin.get(`${path}${path.includes("?") ? "&" : "?"}unionId=${id}&limit=200`)).items as any[];

  /** Gives every member an approved loan of ₦20,000 over 10 weeks, and returns their ids in order. */
  async function approveLoans(): Promise<string[]> {
    const terms = { loanTypeId: type.id, principal: "20000", instalments: 10 };
    const loans = members.map((member) => ({ memberId: member.id, ...terms }));
    const { items } = await officer.post(`/unions/${id}/applications`, { loans });
    await supervisor.post("/loans/approve", { loans: items.map((loan: any) => ({ id: loan.id })) });
    return items.map((loan: any) => loan.id);
  }
  return { id, name, officer, type, members, join, list, approveLoans };
}

/** A new union whose members each owe ₦2,000 today. */
export async function newMeeting(office: Office, size: number, runBy?: Person) {
  const union = await newUnion(office, size, runBy);
  const loanIds = await union.approveLoans();
  await office.admin.post(`/unions/${union.id}/disbursements`, {
    id: randomUUID(),
    loanIds,
    method: "TRANSFER",
    disbursedOn: addDays(today(), -7),
    firstDueOn: today(),
    reason: "Entered from paper",
  });
  /** Records a sheet on which everyone paid one amount. */
  const collect = (amount: string, collectedOn = today()) =>
    union.officer.post(`/unions/${union.id}/collections`, {
      id: randomUUID(),
      collectedOn,
      rows: loanIds.map((loanId) => ({ id: randomUUID(), loanId, amount })),
    });
  return { ...union, loanIds, collect, repayments: () => union.list("/repayments") };
}

export async function expectReadyForOffline(page: Page) {
  await expect(page.getByText("Ready to use without a signal")).toBeVisible();
}

/** An officer's phone, on their list of sheets, with all that it needs to work without a signal. */
export async function readyPhone(open: Open, officer: Person) {
  const page = await open(officer, "/sheets", { viewport: PHONE, installs: true });
  await expectReadyForOffline(page);
  return page;
}

export function choosePhoto(page: Page, bytes: Uint8Array = PICTURE) {
  return page
    .locator("[type=file]")
    .setInputFiles({ name: "a.png", mimeType: "image/png", buffer: Buffer.from(bytes) });
}

export async function record(page: Page, total: string) {
  await page.getByRole("button", { name: "Review" }).click();
  await page.getByRole("button", { name: `Record ${total}` }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}

/** Everything in the browser's IndexedDB, by store. */
export function storedIn(page: Page): Promise<Record<string, any[]>> {
  return page.evaluate(async () => {
    const done = (request: IDBRequest) =>
      new Promise<any>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database: IDBDatabase = await done(indexedDB.open("potters"));
    const stores: Record<string, any[]> = {};
    for (const name of database.objectStoreNames)
      stores[name] = await done(database.transaction(name).objectStore(name).getAll());
    database.close();
    return stores;
  });
}
