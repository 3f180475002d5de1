import { defineConfig } from "@playwright/test";
import { launchOptions } from "./e2e/chromium";

// Most servers here have one user at a time. Those that test several processes ask for them.
process.env.POTTERS_PROCESSES = "1";

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/global-setup.ts",
  timeout: 180_000,
  expect: { timeout: 15_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: { launchOptions: await launchOptions(), actionTimeout: 20_000 },
});
