import fs from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, test as base, type BrowserContext, type Locator, type Page } from "@playwright/test";
import { SMALL_DEMO, startPotters, type Server } from "./potters";
import { requestSignIn } from "./sign-in-request";

export const PHONE = { width: 360, height: 740 };
export const DESK = { width: 1280, height: 800 };

interface Visit {
  server?: Server;
  viewport?: typeof PHONE;
  password?: string;
  /** Lets the service worker install. That fetches the whole offline app, so only tests that use it ask. */
  installs?: boolean;
  /** False spares the home page to a test that goes straight elsewhere, or only calls the API. */
  home?: boolean;
}

interface Fixtures {
  /** A new browser, signed out. A script error or a breach of the content security policy fails the test. */
  visit: (options?: Visit) => Promise<Page>;
  /** The same, signed in. A bare name such as "officer" is that demo account. */
  signIn: (who: string, options?: Visit) => Promise<Page>;
}

export async function fillSignIn(page: Page, email: string, password: string) {
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
}

/**
 * `demo` is shared by the files that a worker runs, so a test may add to it but must not
 * change its settings or accounts. For that, start a server of your own.
 */
export const test = base.extend<Fixtures, { demo: Server }>({
  demo: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, provide) => {
      const server = await startPotters(SMALL_DEMO);
      await provide(server);
      await server.destroy();
    },
    { scope: "worker", timeout: 180_000 },
  ],

  async visit({ browser, demo }, provide) {
    const contexts: BrowserContext[] = [];
    const errors: string[] = [];
    await provide(async ({ server = demo, viewport = DESK, installs } = {}) => {
      const context = await browser.newContext({
        baseURL: server.url,
        viewport,
        hasTouch: viewport === PHONE,
        reducedMotion: "reduce",
        timezoneId: "Pacific/Auckland",
      });
      contexts.push(context);
      if (!installs) await context.addInitScript(() => delete (Navigator.prototype as any).serviceWorker);
      context.on("weberror", (error) => errors.push(error.error().message));
      context.on(
        "console",
        (message) => message.text().includes("Content Security Policy") && errors.push(message.text()),
      );
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(errors).toEqual([]);
  },

  async signIn({ visit }, provide) {
    await provide(async (who, options = {}) => {
      const page = await visit(options);
      await requestSignIn(page.request, who.includes("@") ? who : `${who}@demo.test`, options.password);
      const reply = await page.goto(options.home === false ? "/api/v1/me" : "/");
      expect(reply?.status()).toBe(200);
      expect(page.url()).not.toContain("/sign-in");
      return page;
    });
  },
});

export { expect };

/** Chooses from a picker by searching. */
export async function pick(scope: Page | Locator, label: string, text: string) {
  await scope.getByRole("combobox", { name: label, exact: true }).click();
  const page = "page" in scope ? scope.page() : scope;
  await page.getByRole("combobox", { name: /^Search/ }).fill(text);
  await page.getByRole("listbox").getByRole("option", { name: text }).first().click();
}

/** Calls the API as the page's user. */
export async function api(page: Page, method: string, path: string, data?: unknown) {
  const response = await page.request.fetch(`/api/v1${path}`, {
    method,
    data,
    headers: { origin: new URL(page.url()).origin },
  });
  expect(response.ok(), `${method} ${path}: ${await response.text()}`).toBe(true);
  return response.json();
}

const LOOKS = [
  [PHONE, "dark"],
  [DESK, "light"],
] as const;

const AXE = fs.readFileSync("node_modules/axe-core/axe.min.js", "utf8");

const checksSoFar = new WeakMap<object, number>();

/**
 * The page never scrolls sideways, and meets WCAG 2.2 AA by axe. Axe is slow, so a test's pages take turns to be
 * read dark on a phone and light on a desk; with POTTERS_AXE=all, each is read both ways.
 */
export async function expectUsable(page: Page) {
  const original = page.viewportSize()!;
  const turn = checksSoFar.get(test.info()) ?? 0;
  checksSoFar.set(test.info(), turn + 1);
  for (const [index, [viewport, colorScheme]] of LOOKS.entries()) {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    const where = `${page.url()} at ${viewport.width}px, ${colorScheme}`;
    expect(await page.evaluate(() => document.documentElement.scrollWidth), where).toBeLessThanOrEqual(
      viewport.width,
    );
    if (index !== turn % LOOKS.length && process.env.POTTERS_AXE !== "all") continue;
    // Left to itself, the builder sends all of axe, unminified, twice for each check.
    if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
    const { violations } = await new AxeBuilder({ page, axeSource: "undefined" })
      .options({ resultTypes: ["violations"] })
      .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"])
      .setLegacyMode()
      .analyze();
    expect(
      violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`)),
      where,
    ).toEqual([]);
  }
  await page.setViewportSize(original);
}
