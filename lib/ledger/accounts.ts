import type { PaymentMethod } from "@/lib/input/fields";
import { isOn, type Feature, type Switches } from "@/lib/policy/features";

export const ACCOUNTS = {
  STAFF_CASH: { name: "Cash held by staff", type: "asset" },
  OFFICE_CASH: { name: "Office cash", type: "asset" },
  BANK: { name: "Bank", type: "asset" },
  LOANS: { name: "Loans", type: "asset" },
  MEMBER_CREDIT: { name: "Members' credit", type: "liability" },
  MEMBER_SAVINGS: { name: "Members' savings", type: "liability", feature: "SAVINGS" },
  SUSPENSE: { name: "Suspense", type: "liability" },
  OPENING_BALANCES: { name: "Opening balances", type: "equity" },
  CAPITAL: { name: "Funds put in", type: "equity" },
  SHARE_CAPITAL: { name: "Share capital", type: "equity", feature: "SHARES" },
  SHARE_PRICE_CHANGES: { name: "Price changes on redeemed shares", type: "equity", feature: "SHARES" },
  FEE_INCOME: { name: "Fee income", type: "income" },
  INTEREST_INCOME: { name: "Interest income", type: "income" },
  PENALTY_INCOME: { name: "Penalty income", type: "income" },
  RECOVERIES: { name: "Recoveries", type: "income" },
  WRITE_OFFS: { name: "Write-offs", type: "expense" },
} as const;

export type Account = keyof typeof ACCOUNTS;

export function isAccountInUse(switches: Switches, account: Account): boolean {
  return isOn(switches, (ACCOUNTS[account] as { feature?: Feature }).feature);
}

/** Cash stays with whoever took it until they hand it over. */
export function accountReceiving(method: PaymentMethod): Account {
  return method === "CASH" ? "STAFF_CASH" : "BANK";
}

export function accountPaying(method: PaymentMethod): Account {
  return method === "CASH" ? "OFFICE_CASH" : "BANK";
}
