import type { User } from "@/lib/db/generated/client";
import { matchesWords } from "@/lib/db/search";
import { sql } from "@/lib/db/sql";
import { byId } from "@/lib/input/fields";
import type { Context } from "@/lib/operation/context";
import { query } from "@/lib/operation/define";
import { found } from "@/lib/operation/errors";
import { mapPage, pageOf } from "@/lib/operation/page-of";
import { staffCondition } from "@/lib/policy/scope";
import { staffName } from "./names";
import { listUsersSchema } from "./schemas";
import { toUserView, type UserView } from "./view";

type Row = User & { supervisorName: string | null };

const COLUMNS = sql`u.*, ${staffName(`u."supervisorId"`)} AS "supervisorName"`;
const NAME = `app.fold(u."firstName" || ' ' || u."lastName")`;

export async function readUser({ tx, actor }: Context, id: string): Promise<UserView> {
  const [row] = await tx.$queryRaw<Row[]>`
    SELECT ${COLUMNS} FROM "User" u WHERE u.id = ${id}::uuid AND u."deletedAt" IS NULL AND ${staffCondition(actor, "u.id")}`;
  return toUserView(found(row, "user"));
}

export const getUser = query({
  route: "GET /users/:id",
  summary: "Read a member of staff. An officer can read only themselves",
  permission: "account.use",
  input: byId,
  run: (context, { id }) => readUser(context, id),
});

export const listUsers = query({
  route: "GET /users",
  summary: "List staff",
  permission: "user.view",
  input: listUsersSchema,
  async run(context, input) {
    const { q, role, supervisorId, isActive } = input;
    const page = await pageOf<Row>(
      context,
      {
        select: COLUMNS,
        from: sql`"User" u`,
        where: [
          sql`u."deletedAt" IS NULL`,
          staffCondition(context.actor, "u.id"),
          q && matchesWords(`(${NAME} || ' ' || concat_ws(' ', u.email, u.phone))`, q),
          role && sql`u.role = ${role}`,
          supervisorId && sql`u."supervisorId" = ${supervisorId}::uuid`,
          typeof isActive === "boolean" && sql`u."isActive" = ${isActive}`,
        ],
        sorts: {
          name: [
            [NAME, "text"],
            ["u.id", "uuid"],
          ],
          email: [["u.email", "text"]],
          role: [
            ["u.role", "text"],
            ["u.email", "text"],
          ],
        },
        defaultSort: "name",
      },
      input,
    );
    return mapPage(page, toUserView);
  },
});
