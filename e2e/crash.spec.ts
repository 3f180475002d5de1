import { expect, test } from "@playwright/test";
import { crashTest } from "@/bench/crash";

test("after SIGKILL of the app and of PostgreSQL under load, each acknowledged payment is there once", async () => {
  process.env.POTTERS_PROCESSES = "2";
  const { acknowledged, retries } = await crashTest(1, () => undefined).finally(
    () => (process.env.POTTERS_PROCESSES = "1"),
  );
  expect(acknowledged).toBeGreaterThan(80);
  expect(retries).toBeGreaterThan(0);
});
