import type { User } from "@/generated/prisma/client";
import { toNaira } from "@/lib/lending/money";
import { fullName } from "@/lib/platform/text/format";
import type { Role } from "@/lib/policy/roles";

export interface UserView {
  id: string;
  email: string;
  firstName: string;
  lastName: string;
  name: string;
  /** Their own number. Colleagues see only `workPhone`. */
  phone: string | null;
  workPhone: string | null;
  /** Null when there is no photo. */
  photoVersion: string | null;
  role: Role;
  supervisorId: string | null;
  supervisorName: string | null;
  isActive: boolean;
  mustChangePassword: boolean;
  twoFactorEnabled: boolean;
  isProtected: boolean;
  /** The largest loan that a supervisor may approve. Null is no limit. */
  approvalLimit: string | null;
  lastSignInAt: string | null;
}

export function toUserView(user: User & { supervisorName: string | null }): UserView {
  const {
    id,
    email,
    firstName,
    lastName,
    phone,
    supervisorId,
    supervisorName,
    isActive,
    mustChangePassword,
  } = user;
  return {
    id,
    email,
    firstName,
    lastName,
    name: fullName(user),
    phone,
    workPhone: user.workPhone,
    photoVersion: user.photoVersion,
    role: user.role as Role,
    supervisorId,
    supervisorName,
    isActive,
    mustChangePassword,
    twoFactorEnabled: user.twoFactorEnabled,
    isProtected: user.isProtected,
    approvalLimit: user.approvalLimitKobo === null ? null : toNaira(user.approvalLimitKobo),
    lastSignInAt: user.lastSignInAt?.toISOString() ?? null,
  };
}
