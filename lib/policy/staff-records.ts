// Who may read what is kept on a member of staff. Row-level security applies the same rules in the database.
import { reachOf } from "./permissions";
import type { Actor } from "./roles";

/**
 * Admins, and the person's own supervisor: `staffIds` leaves out whomever the actor only covers.
 * Never the person, not even an admin who is viewing the app as another admin.
 */
export function keepsNotesOn(actor: Actor, staffId: string): boolean {
  if (staffId === actor.id || staffId === actor.masquerade?.adminId) return false;
  const reach = reachOf(actor, "staffNote.keep");
  return reach === "all" || (reach === "team" && actor.staffIds.includes(staffId));
}

/** Reads the notes that are for admins only, and may delete anyone's. */
export function keepsAllNotes(actor: Pick<Actor, "role">): boolean {
  return reachOf(actor, "staffNote.keep") === "all";
}

/** The person and admins. Neither a supervisor nor an auditor. */
export function readsContractsOf(actor: Actor, staffId: string): boolean {
  return staffId === actor.id || reachOf(actor, "contract.view") === "all";
}
