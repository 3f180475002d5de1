import type { Page } from "@playwright/test";
import { api, expect, expectUsable, PHONE, test } from "./fixtures";

const LAPTOP = { width: 1366, height: 650 };

const mainLinks = (page: Page) => page.getByRole("navigation", { name: "Main" }).getByRole("link");

/** The labels of the buttons and fields that a message lies over, in the open dialog if there is one. */
const coveredByToast = (page: Page) =>
  page.evaluate(() => {
    const toast = document.querySelector("body > [aria-live]")!.getBoundingClientRect();
    if (toast.height === 0 || toast.top < 0 || toast.bottom > innerHeight || toast.right > innerWidth)
      return ["No message is in view"];
    const scope = document.querySelector("[role=dialog]") ?? document;
    return [...scope.querySelectorAll("button, input, select, textarea, nav a, .as-button")]
      .filter((control) => {
        const { left, right, top, bottom } = control.getBoundingClientRect();
        return left < toast.right && toast.left < right && top < toast.bottom && toast.top < bottom;
      })
      .map((control) => control.outerHTML.slice(-80));
  });

test("every role's sections fit a small laptop, and the tabs of Settings fit one line", async ({
  signIn,
}) => {
  for (const role of ["officer", "supervisor", "auditor"]) {
    const links = mainLinks(await signIn(role, { viewport: LAPTOP }));
    expect(await links.count(), role).toBeLessThanOrEqual(10);
    await expect(links.last()).toBeInViewport({ ratio: 1 });
  }
  const admin = await signIn("admin", { viewport: LAPTOP });
  await expect(mainLinks(admin)).toHaveCount(10);
  await expect(mainLinks(admin).last()).toBeInViewport({ ratio: 1 });

  await admin.setViewportSize({ width: 1280, height: 650 });
  await admin.goto("/settings/provisioning");
  await expect(mainLinks(admin).last()).toHaveAttribute("aria-current", "page");
  const tabs = admin.getByRole("navigation", { name: "Pages of Settings" }).getByRole("link");
  expect((await tabs.last().boundingBox())!.y).toBe((await tabs.first().boundingBox())!.y);
  await expect(admin.getByRole("link", { name: "Provisioning" })).toHaveAttribute("aria-current", "page");
  await expect(admin.locator("link[rel=icon]")).toHaveAttribute("href", "/icon.svg");
});

test("a script is sent with Brotli only to a browser that takes it", async ({ visit }) => {
  const page = await visit();
  await page.goto("/sign-in");
  const address = (await page.locator("script[src]").first().getAttribute("src"))!;
  const get = (encodings: string) => page.request.get(address, { headers: { "accept-encoding": encodings } });
  const packed = await get("gzip, br");
  const plain = await get("gzip, br;q=0");
  expect([packed, plain].map((reply) => reply.headers()["content-encoding"])).toEqual(["br", "gzip"]);
  expect(await packed.text()).toBe(await plain.text());
});

test("the inbox's count follows an act, whose message keeps clear of every button", async ({ signIn }) => {
  const [officer, page] = [
    await signIn("officer", { home: false }),
    await signIn("supervisor", { viewport: PHONE }),
  ];
  const [{ unionId, loanTypeId, principal, instalments }] = (
    await api(officer, "GET", "/loans?status=ACTIVE&limit=1")
  ).items;
  const { id: memberId } = await api(officer, "POST", "/members", {
    unionId,
    firstName: "Ife",
    lastName: "Tray",
  });
  const loan = await api(officer, "POST", "/loans", {
    memberId,
    loanTypeId,
    principal,
    instalments,
    submit: true,
  });
  const { waiting } = await api(page, "GET", "/inbox/count");
  const inbox = page.getByRole("banner").getByRole("link", { name: /^Inbox/ });

  await page.goto("/notices");
  await expect(inbox).toHaveAccessibleName(new RegExp(` ${waiting} waiting`));
  await expect(page.getByText(`${waiting} things wait for you`)).toBeVisible();
  await expectUsable(page);
  await page.goto("/inbox?tray=approve");
  await page.getByRole("link", { name: loan.loanNumber }).click();
  await page.getByRole("button", { name: "Send back" }).click();
  await page.getByRole("dialog").getByRole("textbox").fill("Too much");
  await page.getByRole("dialog").getByRole("button", { name: "Send back" }).click();
  await expect(inbox).toHaveAccessibleName(new RegExp(` ${waiting - 1} waiting`));

  const expectClear = () => expect.poll(() => coveredByToast(page), { timeout: 1500 }).toEqual([]);
  await expectClear();
  await page.getByRole("button", { name: "Submit for approval" }).click();
  await expect(page.getByRole("dialog")).toBeVisible();
  await expectClear();
  await page.keyboard.press("Escape");
  await page.mouse.wheel(0, 2000);
  await expectClear();
});

test("dates are day first in an American browser, whether typed or picked", async ({ signIn }) => {
  const page = await signIn("supervisor");
  expect(await page.evaluate(() => navigator.language)).toBe("en-US");
  await page.goto("/repayments");
  const from = page.getByLabel("From", { exact: true });
  await from.fill("31/02");
  await from.press("Enter");
  await expect(from).toHaveAccessibleDescription(/^February \d{4} has only 2[89] days/);
  await from.fill("3.4.24");
  await from.press("Tab");
  await expect(page).toHaveURL(/from=2024-04-03/);
  await expect(from).toHaveValue("03/04/2024");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Wednesday 3 April 2024" })).toBeFocused();
  for (const key of ["ArrowUp", "PageUp", "Enter"]) await page.keyboard.press(key);
  await expect(page).toHaveURL(/from=2024-02-27/);

  await page.goto("/leave");
  await page.getByRole("button", { name: "Request leave" }).click();
  const firstDay = page.getByLabel("First day");
  await firstDay.fill("12/25/2030");
  await page.getByRole("button", { name: "Open calendar" }).first().click();
  await page.keyboard.press("Escape");
  await expect(firstDay).toHaveAccessibleDescription(/^There is no month 25/);
  await page.getByRole("button", { name: "Open calendar" }).first().click();
  await expectUsable(page);
  await page.getByRole("button", { name: "Today" }).click();
  await expect(firstDay).toHaveValue(/^\d\d\/\d\d\/\d{4}$/);
  await expect(firstDay).toHaveAccessibleDescription(/^\d+ \w{3} \d{4}$/);
});
