// The signal is cut before, during and after each kind of send, and each is recorded exactly once.
import type { Page } from "@playwright/test";
import { ASKS_EVERY_MS, weakSignal } from "./cuts";
import { expect, PHONE, pick } from "./fixtures";
import { button, newUnion, storedIn } from "./meetings";
import { fillMember, ONLINE, QUEUED } from "./sends";
import { signedIn, test } from "./staff";

const WITH_CLOCK = { viewport: PHONE, prepare: (page: Page) => page.clock.install() };
const doubt = (page: Page) => page.getByText("This may have been recorded").first();
const unsent = (page: Page) => page.getByRole("link", { name: /to send/ });

async function expectNothingRecorded(page: Page) {
  await expect(page.getByText(/This may have been recorded|nothing was recorded/)).toBeVisible();
  await page.clock.fastForward(ASKS_EVERY_MS);
  await expect(page.getByText("nothing was recorded")).toBeVisible();
}

for (const [name, setUp] of Object.entries(QUEUED)) {
  test(`${name} waits in the queue through every cut`, async ({ office, open }) => {
    const { who, path, route, fill, count } = await setUp(office);
    const page = await open(who, path, WITH_CLOCK);
    const send = await fill(page);
    const signal = await weakSignal(page, route);
    const sendNow = () => button(page, "Send now").tap();

    await page.context().setOffline(true);
    await send.tap();
    await expect(unsent(page)).toBeVisible();
    expect(await count(), "cut before").toBe(0);

    await signal.cutDuring(() => page.context().setOffline(false));
    await unsent(page).tap();
    await expect(page.getByRole("region", { name: "On this phone" })).toContainText(
      "This may have been recorded",
    );
    expect(await count(), "cut during").toBe(0);

    await signal.cutAfter(sendNow);
    await expect(doubt(page)).toBeVisible();
    await expect(button(page, "Correct it").or(page.getByRole("link", { name: "Correct it" }))).toBeHidden();
    expect(await count(), "cut after").toBe(1);

    signal.restore();
    await sendNow();
    await expect(unsent(page)).toBeHidden();
    await signal.deliverStalled();
    expect(await count()).toBe(1);
  });
}

for (const [name, setUp] of Object.entries(ONLINE)) {
  test(`${name} stays on its form through every cut, and finds out what became of it`, async ({
    office,
    open,
  }) => {
    const { who, path, success, fill, count } = await setUp(office);
    const page = await open(who, path, WITH_CLOCK);
    const send = await fill(page);
    await expect(send).toBeEnabled();
    const signal = await weakSignal(page, page.url());

    await page.context().setOffline(true);
    await send.tap();
    await expect(page.getByText("what you typed is still here")).toBeVisible();
    await page.context().setOffline(false);
    expect(await count(), "cut before").toBe(0);

    await signal.cutDuring(() => send.tap());
    await expectNothingRecorded(page);
    expect(await count(), "cut during").toBe(0);

    await signal.cutAfter(() => send.tap());
    await expect(doubt(page)).toBeVisible();
    expect(await count(), "cut after").toBe(1);

    signal.restore();
    await page.clock.fastForward(ASKS_EVERY_MS);
    await expect(page.getByText(success)).toBeVisible();
    await signal.deliverStalled();
    expect(await count()).toBe(1);
  });
}

test("a form that loses its reply twice joins the queue under the same id", async ({ office, open }) => {
  const { who, path, fill, count } = await QUEUED["a loan application"](office);
  const page = await open(who, path, WITH_CLOCK);
  const send = await fill(page);
  const signal = await weakSignal(page, page.url());
  await signal.cutDuring(() => send.tap());
  await expectNothingRecorded(page);
  await signal.cutAfter(() => send.tap());
  await expect(doubt(page)).toBeVisible();
  await expect.poll(async () => (await storedIn(page)).queue).toMatchObject([{ state: "sent" }]);
  await signal.deliverStalled();
  expect(await count()).toBe(1);
});

test("a registration survives Back and a reload, and keeps its photo when its reply is lost", async ({
  office,
  open,
}) => {
  const { officer, name, list } = await newUnion(office, 0);
  await newUnion(office, 0, officer);
  const page = await open(officer, "/", WITH_CLOCK);
  await page.getByRole("link", { name: "Register member" }).tap();
  await pick(page, "Union", name);
  const send = await fillMember(page);
  await page.goBack();
  await page.getByRole("link", { name: "Register member" }).tap();
  await expect(page.getByLabel("Last name")).toHaveValue("Replyson");
  await page.reload();
  await expect(page.getByRole("combobox", { name: "Union", exact: true })).toContainText(name);

  const signal = await weakSignal(page, page.url());
  await signal.cutAfter(() => send.tap());
  await expect(doubt(page)).toBeVisible();
  await page.reload();
  await expect(doubt(page)).toBeVisible();
  signal.restore();
  await page.clock.fastForward(ASKS_EVERY_MS);
  await expect(page.getByText("That was recorded")).toBeVisible();

  const [member, ...twins] = await list("/members");
  expect([member.name, twins]).toEqual(["Lost Replyson", []]);
  await expect.poll(() => officer.status(`/members/${member.id}/photo`)).toBe(200);
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
});

const SIGN_OUT_CUTS: Record<string, (page: Page) => Promise<unknown>> = {
  before: (page) => page.context().setOffline(true),
  during: (page) => page.route("**/sign-in", (route) => route.abort("timedout")),
  after: (page) => page.route("**/sign-in", (route) => route.fetch().then(() => route.abort())),
};

test("signing out holds through every cut, and ends each session once", async ({ office, demo, open }) => {
  const { id, email } = await office.hire();
  for (const [index, [when, cut]] of Object.entries(SIGN_OUT_CUTS).entries()) {
    const session = await signedIn(demo, email);
    const page = await open(session, "/permissions", { viewport: PHONE });
    await button(page, /^Profile menu/).tap();
    await cut(page);
    const failed = page.waitForEvent("requestfailed", (request) => request.isNavigationRequest());
    await page.getByRole("menuitem", { name: "Sign out" }).tap();
    await failed;
    expect((await page.request.get("/api/v1/me")).status(), `the phone, cut ${when}`).toBe(401);

    const phone = page.context();
    await page.close();
    await phone.setOffline(false);
    expect((await phone.request.get("/")).url()).toContain("/sign-in");
    expect(await session.status("/me"), `the server, cut ${when}`).toBe(401);
    const { items } = await office.admin.get(`/audit-log?actorId=${id}&action=session.signedOut`);
    expect(items).toHaveLength(index + 1);
  }
});

test.afterAll("the books agree after all those cuts", async ({ demo }) => {
  expect(await demo.run("verify")).toMatchObject({ code: 0 });
});
