import * as z from "zod";
import type { LeaveType } from "@/generated/prisma/client";
import { violates } from "@/lib/platform/db";
import { changes, command, conflict, found, invalid, query, type Context } from "@/lib/platform/operations";
import { lockAllLeave } from "./queries";
import { createLeaveTypeSchema, updateLeaveTypeSchema } from "./schemas";

export type LeaveTypeView = LeaveType;

const MAX_TYPES = 50;

/** Programs were written against these, so the API still takes one that an admin has stopped offering. */
const RELEASED_KINDS = ["ANNUAL", "SICK", "PARENTAL", "COMPASSIONATE", "STUDY", "UNPAID", "OTHER"];

/** Refuses a kind that cannot be asked for, and returns any warning about one that can. */
export async function checkKind({ tx }: Context, kind: string): Promise<string[]> {
  const types = await tx.leaveType.findMany({ orderBy: { kind: "asc" } });
  const type = types.find((each) => each.kind === kind);
  if (type?.isActive) return [];
  const offered = types.filter(({ isActive }) => isActive).map((each) => each.kind);
  if (!type) throw invalid("kind", `Choose one of: ${offered.join(", ")}.`);
  const message = `The leave type “${type.name}” is no longer offered.`;
  if (!RELEASED_KINDS.includes(kind)) throw invalid("kind", message);
  return [message];
}

/** "Day off" gives DAY_OFF, or DAY_OFF_2 if a type that has since been renamed has that. */
function kindFor(name: string, types: readonly LeaveType[]): string {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toUpperCase()
    .match(/[A-Z\d]+/g);
  const stem = words?.join("_").slice(0, 50) ?? "TYPE";
  const taken = new Set(types.map(({ kind }) => kind));
  let kind = stem;
  for (let number = 2; taken.has(kind); number += 1) kind = `${stem}_${number}`;
  return kind;
}

async function readLeaveType({ tx }: Context, id: string): Promise<LeaveTypeView> {
  return found(await tx.leaveType.findUnique({ where: { id } }), "leave type");
}

function refuseTakenName(error: unknown): never {
  if (!violates(error, "LeaveType_name_unique")) throw error;
  throw conflict("DUPLICATE", "A leave type already has this name.", "name");
}

export const listLeaveTypes = query({
  route: "GET /leave-types",
  summary: "List the types of leave. A request names one by its `kind`",
  permission: "leave.view",
  input: z.object({}),
  run: async ({ tx }) => ({
    items: await tx.leaveType.findMany({ orderBy: { name: "asc" } }),
    nextCursor: null,
  }),
});

export const createLeaveType = command({
  route: "POST /leave-types",
  summary: "Create a leave type. Its `kind` is made from its name, and never changes",
  permission: "leaveType.manage",
  input: createLeaveTypeSchema,
  creates: true,
  reread: readLeaveType,
  async run(context, { name, isActive }) {
    const { tx, audit, newId } = context;
    await lockAllLeave(context);
    const types = await tx.leaveType.findMany();
    if (types.length >= MAX_TYPES)
      throw conflict("TOO_MANY", `There can be at most ${MAX_TYPES} leave types. Rename one instead.`);
    const type = await tx.leaveType
      .create({ data: { id: newId, kind: kindFor(name, types), name, isActive } })
      .catch(refuseTakenName);
    audit("leaveType.created", { record: { id: type.id, label: name }, after: type });
    return type;
  },
});

export const updateLeaveType = command({
  route: "PATCH /leave-types/:id",
  summary: "Rename a leave type, or stop offering it. Leave that has it keeps it",
  permission: "leaveType.manage",
  input: updateLeaveTypeSchema,
  async run(context, { id, ...data }) {
    const { tx, audit } = context;
    await lockAllLeave(context);
    const before = await readLeaveType(context, id);
    const after = await tx.leaveType.update({ where: { id }, data }).catch(refuseTakenName);
    if ((await tx.leaveType.count({ where: { isActive: true } })) === 0)
      throw conflict("LAST_TYPE", "Keep at least one type on offer, or nobody could ask for leave.");
    audit("leaveType.updated", { record: { id, label: after.name }, ...changes(before, after) });
    return after;
  },
});
