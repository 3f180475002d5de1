import { afterAll, vi } from "vitest";
import "@/lib/server/registry";
import { newBackupFolder } from "./backup-folder";

// Otherwise a test's backups would land in the checkout.
newBackupFolder();
const environment = { ...process.env };

afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  for (const name of Object.keys(process.env)) if (!(name in environment)) delete process.env[name];
});
