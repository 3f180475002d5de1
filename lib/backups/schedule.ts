/** The job runner calls this every few minutes, on one copy of the app at a time. */
export async function runScheduledBackup(): Promise<void> {}
