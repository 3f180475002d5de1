import type { Day } from "@/lib/lending/days";

export const ROLES = ["ADMIN", "SUPERVISOR", "CREDIT_OFFICER", "AUDITOR"] as const;
export type Role = (typeof ROLES)[number];

export const ROLE_NAMES: Record<Role, string> = {
  ADMIN: "Admin",
  SUPERVISOR: "Supervisor",
  CREDIT_OFFICER: "Credit officer",
  AUDITOR: "Auditor",
};

/** Who is acting. It is read from the database for every request. */
export interface Actor {
  id: string;
  name: string;
  email: string;
  role: Role;
  photoVersion: string | null;
  supervisorId: string | null;
  /** The actor and their team. */
  staffIds: string[];
  /** Those, and whoever the actor covers today: the holders of the unions, members and loans in scope. */
  caseloadIds: string[];
  covers: { staffId: string; name: string; until: Day }[];
  approvalLimitKobo: bigint | null;
  mustChangePassword: boolean;
  twoFactorEnabled: boolean;
  /** Null when the command line or a job acts for the user. */
  sessionId: string | null;
  /** Set while an admin views the app as this user. */
  masquerade: { adminId: string; adminName: string; endsAt: string } | null;
}

export function hasRole(person: { role: string }, role: string): boolean {
  return person.role === role;
}

/** Runs unions and is assigned loans; the only role that has a supervisor. */
export function isOfficer({ role }: { role: string }): boolean {
  return role === "CREDIT_OFFICER";
}

export function isSupervisor({ role }: { role: string }): boolean {
  return role === "SUPERVISOR";
}

export function isAdmin({ role }: { role: string }): boolean {
  return role === "ADMIN";
}

/** Holds or decides on caseloads, which a colleague in the same role can take on during leave. */
export function canBeCovered(person: { role: string }): boolean {
  return isOfficer(person) || isSupervisor(person);
}
