import type { Context } from "@/lib/operation/context";

export interface Notice {
  /** Named people; or whoever decides for this member of staff: their supervisor, or else the admins. Never the actor. */
  to: { userIds: readonly string[] } | { decidersFor: string } | "admins";
  title: string;
  href: string;
  /** The record that waits for them. The notice stays until `settleNotices` is called with it. */
  waitsOnId?: string;
}

/** Rings the bell of those concerned. */
export async function notify(context: Context, notice: Notice): Promise<void> {
  void [context, notice];
}

/** The record has been decided, so it no longer waits for anyone. */
export async function settleNotices(context: Context, waitsOnId: string): Promise<void> {
  void [context, waitsOnId];
}
