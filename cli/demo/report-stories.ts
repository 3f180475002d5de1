export async function tellReportStories(): Promise<void> {}
