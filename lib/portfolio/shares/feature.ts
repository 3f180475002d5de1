import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { passbookLister, passbookTotaller } from "@/lib/portfolio/passbooks/balances";
import { entryLister, entryReader } from "@/lib/portfolio/passbooks/entries";
import { entryColumns, HOLDER_COLUMNS } from "@/lib/portfolio/passbooks/export-columns";
import { entryReverser } from "@/lib/portfolio/passbooks/reverse-entry";

export { getShares, recordShares } from "./record-shares";
export const listShares = passbookLister("SHARES");
export const getShareTotals = passbookTotaller("SHARES");
export const listShareEntries = entryLister("SHARES");
export const getShareEntry = entryReader("SHARES");
export const reverseShareEntry = entryReverser("SHARES");

export default {
  navigation: [
    { section: "Members", group: "Shares", label: "Register", href: "/shares", order: 40 },
    { section: "Members", group: "Shares", label: "Entries", href: "/shares/entries", order: 41 },
  ],
  audit: {
    actions: {
      "shares.purchased": "Recorded a purchase of shares",
      "shares.redeemed": "Redeemed shares",
      "shares.reversed": "Reversed a share entry",
    },
    fields: { sharesEnabled: "Members can hold shares" },
  },
  exports: [
    exportOf(listShares, {
      title: "Share register",
      columns: [
        ...HOLDER_COLUMNS,
        ["Shares", "shares", "count"],
        ["Amount paid", "balance", "money"],
        ["Value today", "value", "money"],
      ],
    }),
    exportOf(listShareEntries, {
      title: "Share entries",
      columns: entryColumns([
        ["Shares", "shareChange", "count"],
        ["Price", "price", "money"],
        ["Amount", "amount", "money"],
        ["Change in capital", "change", "money"],
        ["Shares after", "sharesHeld", "count"],
      ]),
    }),
  ],
} satisfies Feature;
