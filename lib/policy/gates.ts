import { can, type Permission } from "./permissions";
import type { Role } from "./roles";

/** Pages that need no sign-in. */
const PUBLIC_SEGMENTS = ["/sign-in", "/setup", "/forgot-password", "/reset-password", "/offline"];

/** The permission that each route segment needs. The first match decides, and `*` stands for one segment. */
const GATES: [segment: string, permission: Permission][] = [
  ["/staff/new", "user.create"],
  ["/staff/*/edit", "user.manage"],
  ["/staff", "user.view"],
  ["/unions/new", "union.create"],
  ["/unions/*/edit", "union.manage"],
  ["/unions", "union.view"],
  ["/members/new", "member.edit"],
  ["/members/*/edit", "member.edit"],
  ["/members", "member.view"],
  ["/loans/new", "loan.edit"],
  ["/loans/*/edit", "loan.edit"],
  ["/loans", "loan.view"],
  ["/approvals", "loan.approve"],
  ["/repayments", "repayment.view"],
  ["/sheets/suspense", "suspense.resolve"],
  ["/sheets", "repayment.record"],
  ["/savings", "savings.view"],
  ["/shares", "shares.view"],
  ["/follow-ups", "loan.view"],
  ["/requests", "loan.view"],
  ["/cash", "cash.view"],
  ["/leave", "leave.view"],
  ["/assignments", "loan.assign"],
  ["/reports/system", "report.system"],
  ["/reports", "report.team"],
  ["/audit-log", "audit.view"],
  ["/settings/backups", "backup.manage"],
  ["/settings/import", "import.run"],
  ["/settings/loan-types", "loanType.manage"],
  ["/settings", "settings.manage"],
];

function isUnder(path: string, segment: string): boolean {
  const parts = path.split("/");
  return segment
    .split("/")
    .every((part, index) => (part === "*" ? Boolean(parts[index]) : part === parts[index]));
}

export function isPublicPath(path: string): boolean {
  return PUBLIC_SEGMENTS.some((segment) => isUnder(path, segment));
}

export function mayOpen(actor: { role: Role }, path: string): boolean {
  return can(actor, GATES.find(([segment]) => isUnder(path, segment))?.[1] ?? "account.use");
}
