export async function tellCollectionStories(): Promise<void> {}
