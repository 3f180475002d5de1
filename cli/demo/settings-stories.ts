export async function tellSettingsStories(): Promise<void> {}
