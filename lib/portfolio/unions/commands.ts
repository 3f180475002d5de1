import { requireActiveStaff } from "@/lib/people/staff/find";
import { byId } from "@/lib/platform/input/fields";
import { command, conflict } from "@/lib/platform/operations";
import { countOf } from "@/lib/platform/text/format";
import { lockUnion, readUnion } from "./queries";
import { createUnionSchema } from "./schemas";

export const createUnion = command({
  route: "POST /unions",
  summary: "Create a union",
  permission: "union.create",
  input: createUnionSchema,
  creates: true,
  reread: readUnion,
  async run(context, data) {
    await requireActiveStaff(context, {
      id: data.creditOfficerId,
      role: "CREDIT_OFFICER",
      field: "creditOfficerId",
    });
    const { id } = await context.tx.union.create({ data: { ...data, id: context.newId } });
    const union = await readUnion(context, id);
    context.audit("union.created", { record: { id: union.id, label: union.name }, after: union });
    return union;
  },
});

export const deleteUnion = command({
  route: "DELETE /unions/:id",
  summary: "Delete a union that has no members",
  permission: "union.manage",
  input: byId,
  async run(context, { id }) {
    await lockUnion(context, id);
    const union = await readUnion(context, id);
    // Those who have left keep their records here, so they count too.
    const members = await context.tx.member.count({ where: { unionId: id, deletedAt: null } });
    if (members > 0) {
      const past = members > union.memberCount ? ", counting those who have left or died" : "";
      throw conflict(
        "IN_USE",
        `This union still has ${countOf(members, "member")}${past}. Move or delete them first.`,
      );
    }
    await context.tx.union.update({ where: { id }, data: { deletedAt: new Date() } });
    context.audit("union.deleted", { record: { id, label: union.name }, before: union });
    return union;
  },
});
