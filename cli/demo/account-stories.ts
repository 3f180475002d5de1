export async function tellAccountStories(): Promise<void> {}
