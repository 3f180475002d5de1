import type { User } from "@/generated/prisma/client";
import { unvouchedIds } from "@/lib/people/safeguards/vouching";
import { matchesWords, sql, staffName } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { found, mapPage, pageOf, query, sortKey, type Context } from "@/lib/platform/operations";
import { staffCondition } from "@/lib/policy/scope";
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
    const { q, role, supervisorId, isActive, isUnvouched } = input;
    const page = await pageOf<Row>(
      context,
      {
        select: COLUMNS,
        from: sql`"User" u`,
        where: [
          sql`u."deletedAt" IS NULL`,
          staffCondition(context.actor, "u.id"),
          q && matchesWords(`(${NAME} || ' ' || concat_ws(' ', u.email, u.phone, u."workPhone"))`, q),
          role && sql`u.role = ${role}`,
          supervisorId && sql`u."supervisorId" = ${supervisorId}::uuid`,
          typeof isActive === "boolean" && sql`u."isActive" = ${isActive}`,
          typeof isUnvouched === "boolean" &&
            sql`(u.id IN (${unvouchedIds(context.today)})) = ${isUnvouched}`,
        ],
        sorts: {
          name: sortKey(NAME, "text", "u.id"),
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
