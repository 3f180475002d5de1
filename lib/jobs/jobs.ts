import { runScheduledBackup } from "@/lib/backups/schedule";
import { deliverMail } from "@/lib/mail/deliver";
import { queueReminders } from "@/lib/mail/reminders";
import { clearExpired } from "./clear-expired";
import { oneAtATime, type Job } from "./runner";

const MINUTE_MS = 60_000;

/** What a running app does by itself. */
export const JOBS: readonly Job[] = [
  { name: "mail", everyMs: 2000, run: deliverMail },
  oneAtATime({ name: "reminders", everyMs: 15 * MINUTE_MS, run: queueReminders }),
  oneAtATime({ name: "backup", everyMs: 5 * MINUTE_MS, run: () => runScheduledBackup() }),
  oneAtATime({ name: "clearing", everyMs: 60 * MINUTE_MS, run: clearExpired }),
];
