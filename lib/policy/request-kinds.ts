// What can be requested, and under which permission. A feature declares the correction that each kind runs.
import { can, mayRequest, type Permission } from "./permissions";
import type { Role } from "./roles";

interface Kind {
  name: string;
  /** Needed to do it at once, and to decide a request for it. */
  permission: Permission;
  /** Those who may request under this permission may request it too. */
  alsoRequestedUnder?: Permission;
}

const KINDS = {
  REVERSE_REPAYMENT: { name: "Repayment reversal", permission: "loan.correct" },
  MOVE_REPAYMENT: { name: "Repayment move", permission: "loan.correct" },
  REVERSE_DISBURSEMENT: { name: "Disbursement reversal", permission: "loan.correct" },
  WAIVE: { name: "Waiver", permission: "loan.correct" },
  REVERSE_WAIVER: { name: "Waiver reversal", permission: "loan.correct" },
  RESCHEDULE: { name: "Reschedule", permission: "loan.correct" },
  DEFAULT: { name: "Default", permission: "loan.correct" },
  CLEAR_DEFAULT: { name: "Return to active", permission: "loan.correct" },
  WRITE_OFF: { name: "Write-off", permission: "loan.writeOff" },
  REVERSE_WRITE_OFF: { name: "Write-off reversal", permission: "loan.writeOff" },
  REFUND: { name: "Refund", permission: "cash.receive", alsoRequestedUnder: "loan.correct" },
  REVERSE_REFUND: { name: "Refund reversal", permission: "loan.correct" },
  WITHDRAW_SAVINGS: { name: "Savings withdrawal", permission: "savings.withdraw" },
  PAY_FROM_SAVINGS: { name: "Payment from savings", permission: "savings.withdraw" },
  REVERSE_SAVINGS: { name: "Savings reversal", permission: "savings.withdraw" },
  CLOSE_MEMBER: { name: "Account closing", permission: "member.close" },
  REVERSE_CLOSING: { name: "Closing reversal", permission: "member.close" },
  REVERSE_SHARES: { name: "Share reversal", permission: "shares.record" },
  EXPENSE: { name: "Payment", permission: "books.manage" },
  MANUAL_ENTRY: { name: "Manual entry", permission: "books.manage" },
  WRITE_OFF_SHORTAGE: { name: "Shortage write-off", permission: "books.manage" },
  REDEEM_SHARES: { name: "Share redemption", permission: "shares.record" },
  RETURN_HELD: { name: "Return from suspense", permission: "suspense.resolve" },
  TAKE_FUNDS: { name: "Withdrawal of funds", permission: "cash.fund" },
  MERGE_MEMBERS: { name: "Merge", permission: "member.manage" },
  CHANGE_MEMBER: {
    name: "Change of details",
    permission: "member.verify",
    alsoRequestedUnder: "loan.correct",
  },
} satisfies Record<string, Kind>;

export type RequestKind = keyof typeof KINDS;
export const REQUEST_KINDS: Record<RequestKind, Kind> = KINDS;
export const KIND_KEYS = Object.keys(KINDS) as RequestKind[];

export const REQUEST_STATUSES = ["WAITING", "APPROVED", "DECLINED", "WITHDRAWN"] as const;
export type RequestStatus = (typeof REQUEST_STATUSES)[number];

export function mayDo(actor: { role: Role }, kind: RequestKind): boolean {
  return can(actor, REQUEST_KINDS[kind].permission);
}

/** Someone with the permission may ask too, as they must when the two-people rule stops them. */
export function mayAskFor(actor: { role: Role }, kind: RequestKind): boolean {
  const { permission, alsoRequestedUnder = permission } = REQUEST_KINDS[kind];
  return can(actor, permission) || mayRequest(actor, permission) || mayRequest(actor, alsoRequestedUnder);
}
