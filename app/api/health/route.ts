import { isDatabaseUp } from "@/lib/db/health";

export const dynamic = "force-dynamic";

export async function GET(): Promise<Response> {
  const isUp = await isDatabaseUp();
  return Response.json({ status: isUp ? "ok" : "database unreachable" }, { status: isUp ? 200 : 503 });
}
