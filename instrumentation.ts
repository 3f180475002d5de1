export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME === "nodejs") {
    const { stampClientAddresses } = await import("@/lib/auth/client-address");
    const { watchRequests } = await import("@/lib/api/watch-requests");
    stampClientAddresses();
    watchRequests();
  }
}
