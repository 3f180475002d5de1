export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME === "nodejs") {
    const { stampClientAddresses } = await import("@/lib/auth/client-address");
    stampClientAddresses();
  }
}
