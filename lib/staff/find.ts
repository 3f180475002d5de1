import type { User } from "@/lib/db/generated/client";
import { unsafeUnscoped } from "@/lib/db/transaction";
import type { Context } from "@/lib/operation/context";
import { found, invalid } from "@/lib/operation/errors";
import { ROLE_NAMES, type Role } from "@/lib/policy/roles";
import { staffCondition } from "@/lib/policy/scope";

/** Someone in scope who can take on work in that role. They stay locked against deletion until the work is theirs. */
export async function requireActiveStaff(
  { tx, actor }: Context,
  { id, role, field }: { id: string; role: Role; field: string },
): Promise<User> {
  // A row lock needs the right to update the row, which a supervisor does not have over their officers.
  const rows = await unsafeUnscoped(
    tx,
    () => tx.$queryRaw<User[]>`
      SELECT * FROM "User" WHERE id = ${id}::uuid AND "deletedAt" IS NULL AND ${staffCondition(actor, "id")} FOR SHARE`,
  );
  const roleName = ROLE_NAMES[role].toLowerCase();
  const user = found(rows[0], roleName);
  if (user.role !== role || !user.isActive) throw invalid(field, `Choose an active ${roleName}.`);
  return user;
}
