// What each of the manual's pictures shows. One whose name starts with "phone-" is taken on a phone's screen.
import type { Page } from "@playwright/test";

export interface Scene {
  name: string;
  /** The demo's account, without its domain. */
  who: string;
  /** Brings the page to what the picture shows. It records nothing, so no scene depends on another. */
  stage: (page: Page) => Promise<unknown>;
}

async function firstOf<Item>(page: Page, list: string): Promise<Item> {
  const { items } = (await (await page.request.get(`/api/v1${list}`)).json()) as { items: Item[] };
  if (!items[0]) throw new Error(`The demo has nothing in ${list} to take a picture of.`);
  return items[0];
}

function at(address: string): Scene["stage"] {
  return async (page) => {
    if (!(await page.goto(address))?.ok()) throw new Error(`${address} did not open.`);
  };
}

async function fillSheet(page: Page): Promise<void> {
  const { unionId } = await firstOf<{ unionId: string }>(page, "/loans?due=today&status=ACTIVE");
  await page.goto(`/sheets/${unionId}`);
  await page.getByRole("button", { name: /^(Everyone|The rest) paid/ }).click();
  await page
    .getByRole("button", { name: /^Absent: / })
    .nth(1)
    .click();
}

async function reviewSheet(page: Page): Promise<void> {
  await fillSheet(page);
  await page.getByRole("button", { name: "Review" }).click();
  await page.getByRole("dialog").waitFor();
}

async function openApplication(page: Page): Promise<void> {
  const { id } = await firstOf<{ id: string }>(page, "/loans?status=PENDING_APPROVAL");
  await page.goto(`/loans/${id}`);
}

export const SCENES: Scene[] = [
  { name: "phone-home", who: "officer", stage: at("/") },
  { name: "phone-sheet", who: "officer", stage: fillSheet },
  { name: "phone-review", who: "officer", stage: reviewSheet },
  { name: "phone-cash", who: "officer2", stage: at("/cash") },
  { name: "inbox", who: "supervisor", stage: at("/inbox") },
  { name: "approve", who: "supervisor", stage: openApplication },
  { name: "cash", who: "supervisor", stage: at("/cash") },
  { name: "home", who: "admin", stage: at("/") },
  { name: "bank", who: "admin", stage: at("/books/bank") },
  { name: "close", who: "admin", stage: at("/books/close") },
  { name: "exceptions", who: "auditor", stage: at("/reports/exceptions") },
];
