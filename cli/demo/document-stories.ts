export async function tellDocumentStories(): Promise<void> {}
