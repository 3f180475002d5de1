import type { Page, Request } from "@playwright/test";
import { expect } from "./fixtures";

/** A stalled request is given up within 20 seconds. */
const GIVES_UP_MS = 19_000;
/** How often a form asks what became of it. */
export const ASKS_EVERY_MS = 3000;

/** What a weak signal does to the writes that a page sends to one address. The page needs Playwright's clock. */
export async function weakSignal(page: Page, address: string) {
  let state: "good" | "stalls" | "loses replies" = "good";
  const stalled: Request[] = [];
  let lostReplies = 0;
  await page.route(address, async (route) => {
    if (state === "good" || route.request().method() === "GET") return route.continue();
    if (state === "stalls") return void stalled.push(route.request());
    await route.fetch();
    await route.abort();
    lostReplies += 1;
  });
  await page.route("**/submissions/*", (route) =>
    state === "loses replies" ? route.abort() : route.continue(),
  );

  return {
    /** The request sets out and gets nowhere, until the page gives up on it. */
    async cutDuring(send: () => Promise<unknown>) {
      state = "stalls";
      await send();
      await expect.poll(() => stalled.length, { intervals: [50] }).toBe(1);
      await page.clock.fastForward(GIVES_UP_MS);
    },
    /** The server carries the request out, and nothing comes back. */
    async cutAfter(send: () => Promise<unknown>) {
      state = "loses replies";
      await send();
      await expect.poll(() => lostReplies, { intervals: [50] }).toBeGreaterThan(0);
    },
    restore: () => void (state = "good"),
    /** The stalled request reaches the server after all. */
    async deliverStalled() {
      const headers = { ...stalled[0]!.headers(), origin: new URL(page.url()).origin };
      await expect(await page.request.fetch(stalled[0]!, { headers })).toBeOK();
    },
  };
}
