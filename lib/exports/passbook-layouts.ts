import type { PassbookView } from "@/lib/passbooks/balances";
import { ENTRY_NAMES } from "@/lib/passbooks/books";
import type { EntryView } from "@/lib/passbooks/view";
import { METHOD_NAMES } from "@/lib/repayments/methods";
import type { Layouts, ListColumn } from "./layout";

const HOLDER: ListColumn<PassbookView>[] = [
  ["Member code", "memberCode"],
  ["Member", "memberName"],
  ["Union", "unionName"],
  ["Officer", "officerName"],
];

const entryColumns = (figures: ListColumn<EntryView>[]): ListColumn<EntryView>[] => [
  ["Date", "on", "day"],
  ["Receipt", "receiptNumber"],
  ["Member code", "memberCode"],
  ["Member", "memberName"],
  ["Entry", ({ kind }) => ENTRY_NAMES[kind]],
  ...figures,
  ["Method", ({ method }) => method && METHOD_NAMES[method]],
  ["Reference", "reference"],
  ["Handled by", "staffName"],
  ["Reversed", "reversed"],
  ["Reason", "reason"],
  ["Entered", "createdAt", "moment"],
];

export const PASSBOOK_LAYOUTS: Layouts = {
  listSavings: { title: "Savings", columns: [...HOLDER, ["Balance", "balance", "money"]] },
  listShares: {
    title: "Share register",
    columns: [
      ...HOLDER,
      ["Shares", "shares", "count"],
      ["Amount paid", "balance", "money"],
      ["Value today", "value", "money"],
    ],
  },
  listSavingsEntries: {
    title: "Savings entries",
    columns: entryColumns([
      ["Change", "change", "money"],
      ["Balance after", "balance", "money"],
    ]),
  },
  listShareEntries: {
    title: "Share entries",
    columns: entryColumns([
      ["Shares", "shareChange", "count"],
      ["Price", "price", "money"],
      ["Amount", "amount", "money"],
      ["Change in capital", "change", "money"],
      ["Shares after", "sharesHeld", "count"],
    ]),
  },
};
