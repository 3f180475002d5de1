"use client";

import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { ActionDialog } from "@/components/form/action-dialog";
import { CheckboxField, TextAreaField } from "@/components/form/fields";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useViewer } from "@/components/ui/viewer";
import type { NoteView } from "@/lib/people/records/notes";
import { addNoteSchema } from "@/lib/people/records/schemas";
import type { UserView } from "@/lib/people/staff/view";
import { byId } from "@/lib/platform/input/fields";
import { keepsAllNotes } from "@/lib/policy/staff-records";

function Note({ note }: { note: NoteView }): ReactNode {
  const when = useViewer().format.moment(note.createdAt);
  return (
    <li className="flex items-start justify-between gap-3 px-4 py-3 md:px-5">
      <div className="min-w-0">
        <p className="wrap-anywhere whitespace-pre-line">{note.text}</p>
        <p className="mt-1 flex flex-wrap items-center gap-x-2 text-[13px] text-muted">
          {note.authorName ?? "From the old system"} · {when}
          {note.adminsOnly && <Badge>Admins only</Badge>}
        </p>
      </div>
      {note.mayDelete && (
        <ActionDialog
          trigger={
            <Button variant="ghost" aria-label={`Delete the note of ${when}`} className="px-0">
              <Trash2 />
            </Button>
          }
          title="Delete this note?"
          description="Nobody will be able to read it again."
          confirm="Delete note"
          danger
          operation="deleteStaffNote"
          schema={byId}
          defaults={{ id: note.id }}
          success="The note is deleted."
        />
      )}
    </li>
  );
}

export function NotesCard({ user, notes }: { user: UserView; notes: NoteView[] }): ReactNode {
  const viewer = useViewer();
  const readers = `For admins${user.supervisorId ? " and their supervisor" : ""}. ${user.firstName} never sees them.`;
  const add = (
    <ActionDialog
      trigger={
        <Button aria-label="Add a note">
          <Plus /> Add
        </Button>
      }
      title={`Add a note on ${user.name}`}
      description="It can be deleted later, but not edited."
      confirm="Save note"
      operation="addStaffNote"
      schema={addNoteSchema}
      defaults={{ id: user.id, adminsOnly: false }}
      success="The note is saved."
    >
      <TextAreaField name="text" label="Note" rows={5} />
      {keepsAllNotes(viewer) && (
        <CheckboxField name="adminsOnly" label="Admins only" hint="No supervisor of theirs will see it." />
      )}
    </ActionDialog>
  );
  return (
    <Card flush title="Notes" description={readers} action={add}>
      {notes.length === 0 ? (
        <p className="p-4 text-muted md:px-5">No notes yet.</p>
      ) : (
        <ul className="divide-y">
          {notes.map((note) => (
            <Note key={note.id} note={note} />
          ))}
        </ul>
      )}
    </Card>
  );
}
