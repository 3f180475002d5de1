import { matchesWords, sql } from "@/lib/platform/db";
import { mapPage, pageOf, query, sortKey } from "@/lib/platform/operations";
import type { Role } from "@/lib/policy/roles";
import { listColleaguesSchema } from "./schemas";

/** All that every member of staff may know of every other. The database's view holds nothing more. */
export interface Colleague {
  id: string;
  name: string;
  role: Role;
  workPhone: string | null;
  photoVersion: string | null;
}

export const listColleagues = query({
  route: "GET /directory",
  summary: "The name, role, work phone and photo of every active member of staff",
  permission: "account.use",
  input: listColleaguesSchema,
  async run(context, input) {
    const { q, role } = input;
    const page = await pageOf<Colleague>(
      context,
      {
        select: sql`c.*`,
        from: sql`app."Colleague" c`,
        where: [
          q && matchesWords(`app.fold(concat_ws(' ', c.name, c."workPhone"))`, q),
          role && sql`c.role = ${role}`,
        ],
        sorts: { name: sortKey("app.fold(c.name)", "text", "c.id") },
        defaultSort: "name",
      },
      input,
    );
    return mapPage(page, ({ id, name, role, workPhone, photoVersion }): Colleague => ({
      id,
      name,
      role,
      workPhone,
      photoVersion,
    }));
  },
});
