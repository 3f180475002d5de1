export async function tellCorrectionStories(): Promise<void> {}
