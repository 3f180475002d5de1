import fs from "node:fs";
import { chromium, type BrowserContext, type Page } from "@playwright/test";
import { launchOptions } from "./chromium";
import { expect, expectUsable, fillSignIn, PHONE } from "./fixtures";
import { expectReadyForOffline, newMeeting, readyPhone, record, storedIn, today } from "./meetings";
import { newDataFolder } from "./potters";
import { startSignal } from "./signal";
import { test } from "./staff";

async function recordEveryone(page: Page, union: string, total: string) {
  await page.getByRole("link", { name: union }).first().click();
  await page.getByRole("button", { name: "Everyone paid" }).click();
  await record(page, total);
  await expect(page.getByText(`Waiting to send: ${total}`)).toBeVisible();
}

/** Playwright's clock does not reach a service worker, so this makes its time run twenty times as fast. */
async function hurryWorker(phone: BrowserContext) {
  await phone.serviceWorkers()[0]!.evaluate(() => {
    const wait = setTimeout;
    Object.assign(self, { setTimeout: (then: () => void, ms: number) => wait(then, ms / 20) });
  });
}

test("two meetings recorded offline outlive a reload, and the first's lost reply does not hold up the second", async ({
  office,
  open,
}) => {
  const first = await newMeeting(office, 3);
  const second = await newMeeting(office, 2, first.officer);
  const page = await readyPhone(open, first.officer);

  await page.context().setOffline(true);
  await page.goto("/");
  await recordEveryone(page, first.name, "₦6,000.00");
  await page.getByRole("link", { name: "Sheets", exact: true }).click();
  await recordEveryone(page, second.name, "₦4,000.00");
  await page.reload();
  await expect(page.getByText("Waiting to send: ₦4,000.00")).toBeVisible();
  await page.getByRole("button", { name: "Add a latecomer" }).click();
  await expect(page.getByRole("button", { name: "Everyone paid" }), "nobody is asked twice").toBeDisabled();
  await page.getByRole("link", { name: "2 sheets to send: ₦10,000.00" }).click();
  await expectUsable(page);
  expect(await first.repayments()).toEqual([]);

  const statuses: number[] = [];
  await page.context().route("**/collections", async (route) => {
    const response = await route.fetch();
    await (statuses.push(response.status()) === 1 ? route.abort() : route.fulfill({ response }));
  });
  await page.context().setOffline(false);
  await expect(page.getByRole("link", { name: "1 sheet to send: ₦6,000.00" })).toBeVisible();
  expect(await first.repayments(), "the server has what the phone thinks is unsent").toHaveLength(3);
  await page.getByRole("button", { name: "Send now" }).click();
  await expect(page.getByText("to send")).toHaveCount(0);

  expect(statuses).toEqual([201, 201, 201]);
  const payment = { amount: "2000.00", paidOn: today() };
  expect(await first.repayments()).toMatchObject([payment, payment, payment]);
  expect(await second.repayments()).toMatchObject([payment, payment]);

  const cachedPaths = await page.evaluate(async () => {
    const requests = await Promise.all(
      (await caches.keys()).map(async (name) => (await caches.open(name)).keys()),
    );
    return requests.flat().map(({ url }) => new URL(url).pathname);
  });
  expect(cachedPaths.filter((path) => !path.startsWith("/_next/static/"))).toEqual(["/offline"]);
  expect(await page.evaluate(async () => (await caches.match("/offline"))!.text())).not.toContain(first.name);
});

test("an entry outlives a stalled signal, a restart and an ended session, and a wrong clock does not date it", async ({
  office,
  demo,
}) => {
  const meeting = await newMeeting(office, 2);
  const profile = newDataFolder();
  const signal = await startSignal(demo.url);
  const options = { ...(await launchOptions()), baseURL: signal.url, viewport: PHONE };
  let phone = await chromium.launchPersistentContext(profile, options);
  try {
    await phone.clock.setSystemTime("2019-03-04T10:00:00Z");
    await phone.addCookies(meeting.officer.cookies);
    let page = phone.pages()[0]!;
    await page.goto("/sheets");
    await expectReadyForOffline(page);
    const session = await phone.newCDPSession(page);
    expect(await session.send("Page.getInstallabilityErrors")).toEqual({ installabilityErrors: [] });
    // A signal that hangs, while the phone believes that it is online.
    await hurryWorker(phone);
    signal.set("stalled");
    await recordEveryone(page, meeting.name, "₦4,000.00");
    await phone.close();

    signal.set("none");
    phone = await chromium.launchPersistentContext(profile, options);
    await phone.clearCookies();
    page = phone.pages()[0]!;
    await page.goto("/");
    await expect(page.getByText("Waiting to send: ₦4,000.00")).toBeVisible();
    signal.set("good");
    await page.getByRole("button", { name: "Send now" }).click();
    await page.getByRole("link", { name: "Sign in" }).click();
    await fillSignIn(page, meeting.officer.email, "potters-demo");
    await expect.poll(meeting.repayments).toMatchObject([{ paidOn: today() }, { paidOn: today() }]);
  } finally {
    await phone.close();
    signal.stop();
    fs.rmSync(profile, { recursive: true });
  }
});

test("signing out warns of an unsent sheet, which the next user neither sees nor sends", async ({
  office,
  open,
}) => {
  const meeting = await newMeeting(office, 1);
  const page = await open(meeting.officer, "/sheets");
  const signOut = async () => {
    await page.getByRole("button", { name: /^Profile menu/ }).click();
    await page.getByRole("menuitem", { name: "Sign out" }).click();
  };
  await page.context().route("**/collections", (route) => route.abort());
  await recordEveryone(page, meeting.name, "₦2,000.00");
  await signOut();
  await expect(page.getByRole("dialog")).toContainText("1 sheet has not been sent");
  await page.getByRole("button", { name: "Sign out anyway" }).click();
  await page.waitForURL("/sign-in");
  await page.context().unrouteAll();
  expect(await storedIn(page)).toMatchObject({ owner: [], sheets: [], queue: [{ state: "waiting" }] });

  const synced = page.waitForResponse("**/sheets/own");
  await fillSignIn(page, "supervisor@demo.test", "potters-demo");
  await synced;
  await page.goto("/offline");
  await expect(page.getByText("This page needs a connection")).toBeVisible();
  await expect(page.getByText("₦2,000.00")).toHaveCount(0);
  expect(await meeting.repayments()).toEqual([]);

  await page.getByRole("button", { name: "Sign out" }).click();
  await page.waitForURL("/sign-in");
  await fillSignIn(page, meeting.officer.email, "potters-demo");
  await expect.poll(meeting.repayments).toHaveLength(1);
});
