import * as accounts from "@/lib/accounts/operations";
import * as assignments from "@/lib/assignments/operations";
import * as audit from "@/lib/audit/operations";
import * as auth from "@/lib/auth/operations";
import * as backups from "@/lib/backups/operations";
import * as cash from "@/lib/cash/operations";
import * as collections from "@/lib/collections/operations";
import * as corrections from "@/lib/corrections/operations";
import * as dashboard from "@/lib/dashboard/operations";
import * as documents from "@/lib/documents/operations";
import * as listExports from "@/lib/exports/operations";
import * as followUps from "@/lib/follow-ups/operations";
import * as imports from "@/lib/imports/operations";
import * as leave from "@/lib/leave/operations";
import * as loanTypes from "@/lib/loan-types/operations";
import * as loans from "@/lib/loans/operations";
import * as mail from "@/lib/mail/operations";
import * as members from "@/lib/members/operations";
import * as notices from "@/lib/notices/operations";
import type { InputOf, Operation, OutputOf } from "@/lib/operation/define";
import * as paper from "@/lib/paper/operations";
import * as repayments from "@/lib/repayments/operations";
import * as reports from "@/lib/reports/operations";
import * as requests from "@/lib/requests/operations";
import * as savings from "@/lib/savings/operations";
import * as search from "@/lib/search/operations";
import * as settings from "@/lib/settings/operations";
import * as shares from "@/lib/shares/operations";
import * as staff from "@/lib/staff/operations";
import * as unions from "@/lib/unions/operations";

/** Every operation, by name. A feature's operations.ts exports its operations and nothing else. */
export const OPERATIONS = {
  ...accounts,
  ...assignments,
  ...audit,
  ...auth,
  ...backups,
  ...cash,
  ...collections,
  ...corrections,
  ...dashboard,
  ...documents,
  ...followUps,
  ...imports,
  ...leave,
  ...listExports,
  ...loans,
  ...loanTypes,
  ...mail,
  ...members,
  ...notices,
  ...paper,
  ...repayments,
  ...reports,
  ...requests,
  ...savings,
  ...search,
  ...settings,
  ...shares,
  ...staff,
  ...unions,
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof OPERATIONS;
export type Input<Name extends OperationName> = InputOf<(typeof OPERATIONS)[Name]>;
export type Output<Name extends OperationName> = OutputOf<(typeof OPERATIONS)[Name]>;

export function operationNamed(name: string): Operation | null {
  return Object.hasOwn(OPERATIONS, name) ? OPERATIONS[name as OperationName] : null;
}
