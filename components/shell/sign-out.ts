"use client";

import { toast } from "sonner";
import { NO_CONNECTION } from "@/lib/api/browser";
import { signOutAction } from "@/lib/auth/actions";

/** Ends with a full page load, so that nothing of this user stays in the browser's memory. */
export async function signOut(): Promise<void> {
  const result = await signOutAction().catch(() => NO_CONNECTION);
  if (result.ok) window.location.assign("/sign-in");
  else toast.error(result.error.message);
}
