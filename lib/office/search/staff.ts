import { matchesWords } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import { can } from "@/lib/policy/permissions";
import type { Role } from "@/lib/policy/roles";
import { staffCondition } from "@/lib/policy/scope";

export interface StaffHit {
  id: string;
  name: string;
  role: Role;
  href: string;
}

const ACCOUNT_TEXT = `app.fold(concat_ws(' ', u."firstName", u."lastName", u.email, u.phone))`;

export async function findStaff({ tx, actor }: Context, q: string, limit: number): Promise<StaffHit[]> {
  if (!can(actor, "user.view")) return [];
  return tx.$queryRaw<StaffHit[]>`
    SELECT u.id, trim(u."firstName" || ' ' || u."lastName") AS name, u.role, '/staff/' || u.id AS href FROM "User" u
    WHERE u."deletedAt" IS NULL AND ${staffCondition(actor, "u.id")} AND ${matchesWords(ACCOUNT_TEXT, q)}
    ORDER BY name, id LIMIT ${limit}`;
}
