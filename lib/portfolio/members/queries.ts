import type * as z from "zod";
import type { Member } from "@/generated/prisma/client";
import { allOf, matchesWords, sql, staffName, type Sql } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { found, mapPage, pageOf, query, sortKey, type Context, type Page } from "@/lib/platform/operations";
import type { Actor } from "@/lib/policy/roles";
import { caseloadCondition } from "@/lib/policy/scope";
import { phoneWarnings } from "./duplicates";
import { listMembersSchema } from "./schemas";
import { toStanding, withStandings, type Standing, type StandingRow } from "./standing";
import { officerWarnings } from "./switched-off";
import { masked, toMemberView, type MemberRow, type MemberView } from "./view";

const COLUMNS = sql`m.*, ${staffName(`m."officerId"`)} AS "officerName",
  (SELECT name FROM "Union" WHERE id = m."unionId") AS "unionName",
  (SELECT "meetingDay" FROM "Union" WHERE id = m."unionId") AS "meetingDay"`;

function inScope(actor: Actor): Sql {
  return sql`m."deletedAt" IS NULL AND ${caseloadCondition(actor, `m."officerId"`)}`;
}

export async function readMember({ tx, actor }: Context, id: string): Promise<MemberView> {
  const [row] = await tx.$queryRaw<
    MemberRow[]
  >`SELECT ${COLUMNS} FROM "Member" m WHERE m.id = ${id}::uuid AND ${inScope(actor)}`;
  return toMemberView(found(row, "member"));
}

export async function lockMember({ tx, actor }: Context, id: string): Promise<Member> {
  const [row] = await tx.$queryRaw<
    Member[]
  >`SELECT * FROM "Member" m WHERE m.id = ${id}::uuid AND ${inScope(actor)} FOR NO KEY UPDATE`;
  return found(row, "member");
}

export async function withWarnings(
  context: Context,
  member: MemberView,
): Promise<MemberView & { warnings: string[] }> {
  const unattended = member.closedOn ? [] : await officerWarnings(context, member.officerId);
  return { ...member, warnings: [...(await phoneWarnings(context, member)), ...unattended] };
}

export async function findMembers(
  context: Context,
  input: z.output<typeof listMembersSchema>,
): Promise<Page<MemberView & Standing>> {
  const { q, unionId, officerId, isVerified, isClosed } = input;
  const conditions = allOf([
    inScope(context.actor),
    q && matchesWords(`m."searchText"`, q),
    unionId && sql`m."unionId" = ${unionId}::uuid`,
    officerId && sql`m."officerId" = ${officerId}::uuid`,
    typeof isVerified === "boolean" && sql`m."isVerified" = ${isVerified}`,
    typeof isClosed === "boolean" && sql`(m."closedOn" IS NOT NULL) = ${isClosed}`,
  ]);
  const page = await pageOf<MemberRow & StandingRow>(
    context,
    {
      select: COLUMNS,
      from: ({ after, order, limit }) =>
        sql`${withStandings(sql`SELECT * FROM "Member" m WHERE ${conditions} AND ${after} ORDER BY ${order} LIMIT ${limit}`)} m`,
      where: [],
      sorts: {
        name: sortKey(`m."searchText"`, "text", "m.id"),
        code: [["m.code", "text"]],
        createdAt: sortKey(`m."createdAt"`, "timestamptz", "m.id"),
      },
      defaultSort: "name",
    },
    input,
  );
  return mapPage(page, (row) => ({ ...masked(toMemberView(row)), ...toStanding(row, context) }));
}

export const listMembers = query({
  route: "GET /members",
  summary: "List or search members, with what each owes and has saved, and with BVN and NIN masked",
  permission: "member.view",
  input: listMembersSchema,
  run: findMembers,
});

export const getMember = query({
  route: "GET /members/:id",
  summary: "Read a member",
  permission: "member.view",
  input: byId,
  async run(context, { id }) {
    const member = await withWarnings(context, await readMember(context, id));
    const [row] = await context.tx.$queryRaw<StandingRow[]>`SELECT * FROM app.standings(ARRAY[${id}::uuid])`;
    return { ...member, ...toStanding(found(row, "member"), context) };
  },
});
