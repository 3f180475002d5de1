import { guardRoute } from "@/lib/api/guard-route";
import { handlers } from "@/lib/auth/next-auth";

export const GET = guardRoute(handlers.GET);
export const POST = guardRoute(handlers.POST);
