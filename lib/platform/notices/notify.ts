import { sql, unsafeUnscoped } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import { isDecider, supervisorOf } from "./deciders";

export interface Notice {
  /** Named people; or whoever decides for this member of staff: their supervisor, or else the admins. Never the actor. */
  to: { userIds: readonly string[] } | { decidersFor: string } | "admins";
  title: string;
  /** When it leads to a loan, a member or a union, the notice shows only while that is in the reader's scope. */
  href: string;
  /** What the title tells of, when `href` leads elsewhere. What waits on a loan or a member follows it to a new team. */
  loanId?: string;
  memberId?: string;
  /** The record that waits for them. The notice stays until `settleNotices` is called with it. */
  waitsOnId?: string;
}

function idIn(href: string, section: string): string | undefined {
  return new RegExp(`^/${section}/([0-9a-f-]{36})`).exec(href)?.[1];
}

async function decidersNow({ tx, actor }: Context, staffId: string | null): Promise<string[]> {
  const supervisor = supervisorOf(sql`${staffId}::uuid`, sql`s.id <> ${actor.id}::uuid`);
  const users = await tx.$queryRaw<
    { id: string }[]
  >`SELECT u.id FROM "User" u WHERE ${isDecider(supervisor)}`;
  return users.map(({ id }) => id);
}

/** Puts a notice in the inbox of those concerned. */
export async function notify(
  context: Context,
  { to, title, href, loanId, memberId, waitsOnId }: Notice,
): Promise<void> {
  const { tx, actor } = context;
  const named = to !== "admins" && "userIds" in to ? to.userIds : null;
  const staffId = to !== "admins" && "decidersFor" in to ? to.decidersFor : null;
  const about = {
    loanId: loanId ?? idIn(href, "loans"),
    memberId: memberId ?? idIn(href, "members"),
    unionId: idIn(href, "unions"),
  };
  await unsafeUnscoped(tx, async () => {
    // What waits for a decision names nobody: it is for whoever is to decide when the inbox is read.
    const userIds = named ?? (waitsOnId ? [null] : await decidersNow(context, staffId));
    await tx.notice.createMany({
      data: [...new Set(userIds)]
        .filter((userId) => userId !== actor.id)
        .map((userId) => ({ ...about, userId, staffId, actorId: actor.id, title, href, waitsOnId })),
    });
  });
}

/** The record has been decided, so it no longer waits for anyone. */
export async function settleNotices({ tx }: Context, waitsOnId: string): Promise<void> {
  await unsafeUnscoped(tx, () => tx.notice.deleteMany({ where: { waitsOnId } }));
}
