// Takes the manual's pictures from a new demo, into docs/pictures.
//   npm run docs:pictures [-- NAME…]
import fs from "node:fs";
import { chromium, type Browser } from "@playwright/test";
import { launchOptions } from "@/e2e/chromium";
import { startPotters } from "@/e2e/potters";
import { requestSignIn } from "@/e2e/sign-in-request";
import { screenOf } from "@/lib/office/help/pictures";
import { SCENES, type Scene } from "./pictures/scenes";

const FOLDER = "docs/pictures";

/** Sharp enough to read, and small enough for an officer's data plan. */
const SCALE = 1.5;
const QUALITY = 70;

async function takePicture(browser: Browser, baseURL: string, { name, who, stage }: Scene): Promise<void> {
  const viewport = screenOf(name);
  const context = await browser.newContext({
    baseURL,
    viewport,
    deviceScaleFactor: SCALE,
    colorScheme: "light",
    reducedMotion: "reduce",
    serviceWorkers: "block",
  });
  const page = await context.newPage();
  await requestSignIn(page.request, `${who}@demo.test`);
  await stage(page);
  await page.waitForLoadState("networkidle");
  if (page.url().includes("/sign-in")) throw new Error(`Could not sign in as ${who}.`);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: `${FOLDER}/${name}.webp`, type: "webp", quality: QUALITY });
  await context.close();
}

const names = process.argv.slice(2);
const unknown = names.filter((name) => !SCENES.some((scene) => scene.name === name));
if (unknown.length > 0)
  throw new Error(`scripts/pictures/scenes.ts has no scene called ${unknown.join(", ")}.`);

fs.mkdirSync(FOLDER, { recursive: true });
const browser = await chromium.launch(await launchOptions());
const server = await startPotters(["demo"], { POTTERS_PROCESSES: "1" });
try {
  for (const scene of SCENES.filter(({ name }) => names.length === 0 || names.includes(name))) {
    await takePicture(browser, server.url, scene);
    console.log(`${FOLDER}/${scene.name}.webp`);
  }
} finally {
  await browser.close();
  await server.destroy();
}
