// The text of a note stays in its own table: the audit log says only that one was written, and no export has it.
import { readUser } from "@/lib/people/staff/queries";
import { sql, staffName, type Sql } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { command, conflict, forbidden, found, invalid, query, type Context } from "@/lib/platform/operations";
import { keepsAllNotes, keepsNotesOn } from "@/lib/policy/staff-records";
import { addNoteSchema } from "./schemas";

const MAX_NOTES = 200;

export interface NoteView {
  id: string;
  staffId: string;
  text: string;
  adminsOnly: boolean;
  /** Null for one of the old system's whose author is not known. */
  authorName: string | null;
  createdAt: string;
  mayDelete: boolean;
}

/** The person as the audit log names them. */
async function requireSubject(context: Context, id: string): Promise<{ id: string; label: string }> {
  const { name } = await readUser(context, id);
  if (!keepsNotesOn(context.actor, id))
    throw forbidden("Nobody reads or writes the notes on themselves.", "OWN_ACCOUNT");
  return { id, label: name };
}

async function findNotes({ tx, actor }: Context, where: Sql): Promise<NoteView[]> {
  const keepsAll = keepsAllNotes(actor);
  const rows = await tx.$queryRaw<(Omit<NoteView, "createdAt"> & { createdAt: Date })[]>`
    SELECT n.id, n."staffId", n.text, n."adminsOnly", ${staffName(`n."authorId"`)} AS "authorName", n."createdAt",
      ${keepsAll} OR n."authorId" IS NOT DISTINCT FROM ${actor.id}::uuid AS "mayDelete"
    FROM "StaffNote" n WHERE n."deletedAt" IS NULL AND (${keepsAll} OR NOT n."adminsOnly") AND ${where}
    ORDER BY n."createdAt" DESC, n.id`;
  return rows
    .filter(({ staffId }) => keepsNotesOn(actor, staffId))
    .map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
}

async function readNote(context: Context, id: string): Promise<NoteView> {
  return found((await findNotes(context, sql`n.id = ${id}::uuid`))[0], "note");
}

export const listStaffNotes = query({
  route: "GET /users/:id/notes",
  summary: "The notes on a member of staff, newest first, for admins and their own supervisor",
  permission: "staffNote.keep",
  input: byId,
  async run(context, { id }) {
    await requireSubject(context, id);
    return { items: await findNotes(context, sql`n."staffId" = ${id}::uuid`), nextCursor: null };
  },
});

export const addStaffNote = command({
  route: "POST /users/:id/notes",
  summary: "Write a note on a member of staff, which they never see",
  permission: "staffNote.keep",
  input: addNoteSchema,
  creates: true,
  reread: readNote,
  async run(context, { id: staffId, text, adminsOnly = false }) {
    const { tx, actor, audit, newId } = context;
    const record = await requireSubject(context, staffId);
    if (adminsOnly && !keepsAllNotes(actor))
      throw invalid("adminsOnly", "Only an admin can write a note for admins only.");
    if ((await tx.staffNote.count({ where: { staffId, deletedAt: null } })) >= MAX_NOTES)
      throw conflict("TOO_MANY", `There can be at most ${MAX_NOTES} notes on one person. Delete one first.`);
    const { id } = await tx.staffNote.create({
      data: { id: newId, staffId, text, adminsOnly, authorId: actor.id },
    });
    audit("user.noteAdded", { record });
    return readNote(context, id);
  },
});

export const deleteStaffNote = command({
  route: "DELETE /staff-notes/:id",
  summary: "Delete a note that you wrote or, as an admin, anyone's",
  permission: "staffNote.keep",
  input: byId,
  async run(context, { id }) {
    const note = await readNote(context, id);
    const record = await requireSubject(context, note.staffId);
    if (!note.mayDelete) throw forbidden("Only whoever wrote this note, or an admin, can delete it.");
    await context.tx.staffNote.update({ where: { id }, data: { deletedAt: new Date() } });
    context.audit("user.noteDeleted", { record, before: { writtenBy: note.authorName } });
    return { id };
  },
});
