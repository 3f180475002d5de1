import { matchesWords, sql, type Sql } from "@/lib/platform/db";
import { withQuery } from "@/lib/platform/http/address";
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

const ACCOUNT_TEXT = `app.fold(concat_ws(' ', u."firstName", u."lastName", u.email, u.phone, u."workPhone"))`;
const DIRECTORY_TEXT = `app.fold(concat_ws(' ', c.name, c."workPhone"))`;

/** Those whose accounts the actor may open come first. Any other colleague is found only as the directory shows them. */
export async function findStaff({ tx, actor }: Context, q: string, limit: number): Promise<StaffHit[]> {
  const mayOpen = (column: string): Sql =>
    can(actor, "user.view") ? staffCondition(actor, column) : sql`false`;
  const rows = await tx.$queryRaw<(Omit<StaffHit, "href"> & { opens: boolean })[]>`
    SELECT u.id, trim(u."firstName" || ' ' || u."lastName") AS name, u.role, true AS opens FROM "User" u
    WHERE u."deletedAt" IS NULL AND ${mayOpen("u.id")} AND ${matchesWords(ACCOUNT_TEXT, q)}
    UNION ALL SELECT c.id, c.name, c.role, false FROM app."Colleague" c
    WHERE NOT ${mayOpen("c.id")} AND ${matchesWords(DIRECTORY_TEXT, q)}
    ORDER BY opens DESC, name, id LIMIT ${limit}`;
  return rows.map(({ id, name, role, opens }) => ({
    id,
    name,
    role,
    href: opens ? `/staff/${id}` : withQuery("/directory", { q: name }),
  }));
}
