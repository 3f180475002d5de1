import type { StaffNote } from "@/generated/prisma/client";
import { joinNotes, type Move } from "./move";
import type { Staff } from "./plan-staff";

export type NewNote = Omit<StaffNote, "id" | "deletedAt">;

/** A note is for admins only unless the file says that it is not private. No note's words go in the report. */
export function planNotes({ old, oddities }: Move, { accounts }: Staff): NewNote[] {
  return old.userNotes.flatMap((note, index): NewNote[] => {
    const heading = [note.title, note.category && `(${note.category})`].filter(Boolean).join(" ");
    const text = joinNotes(heading, note.content);
    if (note.deletedAt || !text) return [];
    const person = accounts.get(note.userId);
    if (!person) {
      oddities.note("orphanNote", `Note ${index + 1} in the file`);
      return [];
    }
    const authorId = accounts.get(note.createdByUserId ?? "")?.id ?? null;
    const createdAt = note.createdAt ?? new Date();
    return [{ staffId: person.id, text, adminsOnly: note.isPrivate !== false, authorId, createdAt }];
  });
}
