import type { Role } from "./roles";
import { isOn, type Switch, type Switches } from "./switches";

/** How far a permission reaches. "request" is no permission: the act waits for someone who has it. */
export type Reach = "all" | "team" | "own" | "request";
type Grants = Partial<Record<Role, Reach>>;

export interface Rule {
  label: string;
  /** The pages that need it, with all below them. `*` stands for one segment, and the longest match decides. */
  pages?: string[];
  grants: Grants;
  needs?: Switch;
}

const ADMIN: Grants = { ADMIN: "all" };
const MANAGERS: Grants = { ...ADMIN, SUPERVISOR: "team" };
const LENDERS: Grants = { ...MANAGERS, CREDIT_OFFICER: "own" };
const ON_REQUEST: Grants = { ...MANAGERS, CREDIT_OFFICER: "request" };
const AUDITOR: Grants = { AUDITOR: "all" };
const READERS: Grants = { ...LENDERS, ...AUDITOR };
const OVERSEERS: Grants = { ...MANAGERS, ...AUDITOR };
const EVERYONE: Grants = { ADMIN: "own", SUPERVISOR: "own", CREDIT_OFFICER: "own", AUDITOR: "own" };

export const PERMISSIONS = {
  "account.use": { label: "Use your own account and dashboard, and the staff directory", grants: EVERYONE },
  "user.view": { label: "View staff", pages: ["/staff"], grants: OVERSEERS },
  "user.create": {
    label: "Create staff (a supervisor: officers only)",
    pages: ["/staff/new"],
    grants: MANAGERS,
  },
  "user.update": { label: "Update staff details", grants: { ...EVERYONE, ...ADMIN } },
  "user.manage": {
    label: "Delete staff, reset passwords, change roles",
    pages: ["/staff/*/edit"],
    grants: ADMIN,
  },
  "user.masquerade": { label: "View the app as another user", grants: ADMIN },

  "staffNote.keep": { label: "Read and write notes on staff, other than yourself", grants: MANAGERS },
  "contract.view": { label: "Read staff contracts", grants: { ...EVERYONE, ...ADMIN } },
  "contract.manage": { label: "Add and remove staff contracts", grants: ADMIN },

  "leave.view": { label: "View leave and the calendar", pages: ["/leave"], grants: READERS },
  "leave.request": { label: "Request leave", grants: LENDERS },
  "leave.decide": { label: "Approve or decline leave, and name its cover", grants: MANAGERS },
  "leave.revoke": { label: "Revoke approved leave", grants: ADMIN },
  "leaveType.manage": { label: "Manage leave types", pages: ["/leave/types"], grants: ADMIN },

  "union.view": { label: "View unions", pages: ["/unions"], grants: READERS },
  "union.create": { label: "Create unions", pages: ["/unions/new"], grants: MANAGERS },
  "union.manage": { label: "Update, delete and reassign unions", pages: ["/unions/*/edit"], grants: ADMIN },

  "member.view": { label: "View members", pages: ["/members"], grants: READERS },
  "member.edit": {
    label: "Add and update members",
    pages: ["/members/new", "/members/*/edit"],
    grants: LENDERS,
  },
  "member.verify": { label: "Verify members and documents", grants: MANAGERS },
  "member.close": { label: "Close the account of a member who has left or died", grants: ON_REQUEST },
  "member.manage": { label: "Delete members, and move them to another union", grants: ADMIN },

  "loan.view": {
    label: "View loans and loan types",
    pages: ["/loans", "/follow-ups", "/requests"],
    grants: READERS,
  },
  "loan.edit": {
    label: "Create, update, submit and delete loans",
    pages: ["/loans/new", "/loans/*/edit", "/unions/*/next-loans"],
    grants: LENDERS,
  },
  "loan.approve": {
    label: "Approve, send back, reject and cancel loans",
    pages: ["/approvals"],
    grants: MANAGERS,
  },
  "loan.disburse": { label: "Disburse loans", grants: MANAGERS },
  "loan.assign": { label: "Assign loans to another officer", grants: MANAGERS },
  "loan.correct": {
    label: "Reverse or move a repayment, waive, reschedule, mark defaulted",
    grants: ON_REQUEST,
  },
  "loan.writeOff": { label: "Write off loans", grants: { ...ADMIN, SUPERVISOR: "request" } as Grants },

  "repayment.view": {
    label: "View repayments and sheets",
    pages: ["/repayments", "/sheets", "/sheets/recorded/*"],
    grants: READERS,
  },
  "repayment.record": { label: "Record repayments", grants: LENDERS },
  "repayment.backdate": { label: "Date money further back than the usual limit", grants: MANAGERS },

  "suspense.resolve": { label: "Resolve sheet rows that are held in suspense", grants: MANAGERS },
  "work.review": {
    label: "Review recorded sheets, suspense, assignments, unions' payouts and borrowers' records",
    pages: ["/sheets/recorded", "/sheets/suspense", "/assignments", "/unions/*/pay-out"],
    grants: OVERSEERS,
  },

  "savings.view": { label: "View savings", pages: ["/savings"], grants: READERS, needs: "SAVINGS" },
  "savings.deposit": { label: "Take deposits", grants: LENDERS, needs: "SAVINGS" },
  "savings.withdraw": {
    label: "Pay out savings, use them for arrears, reverse an entry",
    grants: ON_REQUEST,
    needs: "SAVINGS",
  },
  "shares.view": { label: "View the share register", pages: ["/shares"], grants: READERS, needs: "SHARES" },
  "shares.record": {
    label: "Record and reverse purchases and redemptions of shares",
    grants: MANAGERS,
    needs: "SHARES",
  },

  "request.make": { label: "Request what you may not do at once", grants: LENDERS },
  "request.decide": { label: "Approve or decline requests", grants: MANAGERS },

  "cash.view": { label: "View cash in hand and handovers", pages: ["/cash"], grants: READERS },
  "cash.handOver": {
    label: "Hand over your cash",
    grants: { ADMIN: "own", SUPERVISOR: "own", CREDIT_OFFICER: "own" } as Grants,
  },
  "cash.receive": { label: "Confirm handovers, bank office cash, refund members' credit", grants: MANAGERS },
  "cash.fund": { label: "Record funds put in or taken out", grants: ADMIN },
  "expense.claim": {
    label: "Claim back what you spent",
    grants: { ADMIN: "own", SUPERVISOR: "own", CREDIT_OFFICER: "own" } as Grants,
  },

  "books.view": { label: "Read the company's books", pages: ["/books"], grants: { ...ADMIN, ...AUDITOR } },
  "books.manage": { label: "Keep the books: accounts, expenses, the bank and closing", grants: ADMIN },

  "report.team": {
    label: "Supervisor reports and officer performance",
    pages: ["/reports"],
    grants: OVERSEERS,
  },
  "report.save": { label: "Save and delete report snapshots", grants: MANAGERS },
  "sign.lookInto": { label: "Mark a sign as looked into", grants: MANAGERS },
  "report.system": { label: "System reports", pages: ["/reports/system"], grants: { ...ADMIN, ...AUDITOR } },
  "audit.view": { label: "Read the audit log", pages: ["/audit-log"], grants: OVERSEERS },

  "settings.view": {
    label: "Read the rules of lending, the messages sent and past imports",
    pages: [
      "/settings/safeguards",
      "/settings/loan-types",
      "/settings/agreement",
      "/settings/provisioning",
      "/settings/calendar",
      "/settings/documents",
      "/settings/email",
      "/settings/sms",
      "/settings/import",
    ],
    grants: { ...ADMIN, ...AUDITOR },
  },
  "loanType.manage": { label: "Manage loan types", pages: ["/settings/loan-types/new"], grants: ADMIN },
  "settings.manage": {
    label: "Company settings, email and maintenance mode",
    pages: ["/settings", "/settings/email/*", "/settings/sms/*"],
    grants: ADMIN,
  },
  "manual.read": {
    label: "Read the technical pages of Help",
    pages: ["/help/running", "/help/reference"],
    grants: { ...ADMIN, ...AUDITOR },
  },
  "backup.manage": { label: "Back up and restore", pages: ["/settings/backups"], grants: ADMIN },
  "import.run": { label: "Import spreadsheets and the old system's backup", grants: ADMIN },
} satisfies Record<string, Rule>;

export type Permission = keyof typeof PERMISSIONS;

export function reachOf({ role }: { role: Role }, permission: Permission): Reach | null {
  return PERMISSIONS[permission].grants[role] ?? null;
}

export function can(actor: { role: Role }, permission: Permission): boolean {
  const reach = reachOf(actor, permission);
  return reach !== null && reach !== "request";
}

export function mayRequest(actor: { role: Role }, permission: Permission): boolean {
  return reachOf(actor, permission) === "request";
}

export function switchOf(permission: Permission): Switch | undefined {
  return (PERMISSIONS[permission] as Rule).needs;
}

/** False while the permission's switch is off. */
export function isOffered(switches: Switches, permission: Permission): boolean {
  return isOn(switches, switchOf(permission));
}
