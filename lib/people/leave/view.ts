import type { Leave } from "@/generated/prisma/client";
import { daysBetween, toDay, type Day } from "@/lib/lending/days";
import { sql, staffName } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";
import { can } from "@/lib/policy/permissions";
import { canBeCovered, type Role } from "@/lib/policy/roles";
import { secondPersonRule } from "@/lib/policy/two-people";
import type { LeaveStatus } from "./schemas";

interface Names {
  kind: string;
  kindName: string;
  status: LeaveStatus;
  staffName: string;
  role: Role;
  coverName: string | null;
  requestedByName: string;
  decidedByName: string | null;
}

export type LeaveRow = Leave & Names;

export interface LeaveView
  extends Names, Pick<Leave, "id" | "staffId" | "coverId" | "requestedById" | "note" | "decisionNote"> {
  startsOn: Day;
  endsOn: Day;
  /** Calendar days, the first and last included. */
  days: number;
  createdAt: string;
  decidedAt: string | null;
  /** It has days left, and its taker has work that a colleague can take on. */
  needsCover: boolean;
  /** What stands between the reader and approving it. Null when they decide no leave. */
  approval: ReturnType<typeof secondPersonRule> | null;
}

/** For queries that name the leave `v` and its taker `u`. */
export const LEAVE = sql`"Leave" v JOIN "User" u ON u.id = v."staffId"`;

export const LEAVE_COLUMNS = sql`v.*, u.role, ${staffName(`v."staffId"`)} AS "staffName", ${staffName(`v."coverId"`)} AS "coverName",
  ${staffName(`v."requestedById"`)} AS "requestedByName", ${staffName(`v."decidedById"`)} AS "decidedByName",
  (SELECT name FROM "LeaveType" WHERE kind = v.kind) AS "kindName"`;

export function toLeaveView({ actor, company, today }: Context, row: LeaveRow): LeaveView {
  const { id, staffId, staffName, role, kind, note, status, coverId, coverName } = row;
  const { requestedById, requestedByName, decidedByName, decisionNote } = row;
  const startsOn = toDay(row.startsOn);
  const endsOn = toDay(row.endsOn);
  return {
    id,
    staffId,
    staffName,
    role,
    kind,
    kindName: row.kindName,
    startsOn,
    endsOn,
    note,
    status,
    coverId,
    coverName,
    requestedById,
    requestedByName,
    decidedByName,
    decisionNote,
    days: daysBetween(startsOn, endsOn) + 1,
    createdAt: row.createdAt.toISOString(),
    decidedAt: row.decidedAt?.toISOString() ?? null,
    needsCover: canBeCovered(row) && endsOn >= today,
    approval: can(actor, "leave.decide") ? secondPersonRule(actor, company, [staffId, requestedById]) : null,
  };
}

export function leaveRecord({ id, staffName }: LeaveView): { id: string; label: string } {
  return { id, label: staffName };
}
