// Settings that `potters start` puts in the environment before the app loads.

export function appSecret(): string {
  const secret = process.env.AUTH_SECRET;
  if (!secret)
    throw new Error("AUTH_SECRET is not set. Start the app with `potters start`, which makes one.");
  return secret;
}

/** The address that staff use, with no trailing slash. */
export function publicUrl(): string {
  return (process.env.POTTERS_URL || `http://localhost:${process.env.PORT ?? 3000}`).replace(/\/+$/, "");
}

export function isServedOverHttps(): boolean {
  return publicUrl().startsWith("https:");
}
