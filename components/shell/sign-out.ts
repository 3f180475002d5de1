"use client";

import { toast } from "@/components/ui/toast";
import { mayLeaveUnsent } from "@/components/offline/unsent-warning";
import { signOutAction } from "@/lib/auth/actions";
import { releasePhone } from "@/lib/offline/ownership";

/** Ends with a full page load, so that nothing of this user stays in the browser's memory. */
export async function signOut(): Promise<void> {
  if (!(await mayLeaveUnsent())) return;
  const result = await signOutAction().catch(() => null);
  if (!result?.ok) {
    toast.error(result?.error.message ?? "You are still signed in: signing out needs a connection.");
    return;
  }
  await releasePhone();
  window.location.assign("/sign-in");
}
