import * as assignments from "@/lib/assignments/operations";
import * as auth from "@/lib/auth/operations";
import * as dashboard from "@/lib/dashboard/operations";
import * as loanTypes from "@/lib/loan-types/operations";
import * as loans from "@/lib/loans/operations";
import * as members from "@/lib/members/operations";
import type { InputOf, Operation, OutputOf } from "@/lib/operation/define";
import * as repayments from "@/lib/repayments/operations";
import * as search from "@/lib/search/operations";
import * as settings from "@/lib/settings/operations";
import * as staff from "@/lib/staff/operations";
import * as unions from "@/lib/unions/operations";

/** Every operation, by name. A feature's operations.ts exports its operations and nothing else. */
export const OPERATIONS = {
  ...assignments,
  ...auth,
  ...dashboard,
  ...loans,
  ...loanTypes,
  ...members,
  ...repayments,
  ...search,
  ...settings,
  ...staff,
  ...unions,
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof OPERATIONS;
export type Input<Name extends OperationName> = InputOf<(typeof OPERATIONS)[Name]>;
export type Output<Name extends OperationName> = OutputOf<(typeof OPERATIONS)[Name]>;

export function operationNamed(name: string): Operation | null {
  return Object.hasOwn(OPERATIONS, name) ? OPERATIONS[name as OperationName] : null;
}
