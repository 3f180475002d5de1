import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { collectionsExport } from "./list-collections";
import { listMeetings } from "./meetings";
import { heldReturn } from "./return-request";
import { reversedSheet } from "./safeguards";
import { listHeldRows, owedInSuspense } from "./suspense";
import { releaseFromSuspense } from "./suspense-entries";
import { verifySuspense } from "./verify";

export { listCollections } from "./list-collections";
export { listMeetings } from "./meetings";
export { getAttendance } from "./member-attendance";
export { getOwnSheets, getSheet } from "./read-sheets";
export { recordSheet } from "./record-sheet";
export { getCollection } from "./recorded-sheet";
export { resolveHeldRow } from "./resolve-held-row";
export { listHeldRows } from "./suspense";
export { resolveCollection, reverseCollection } from "./whole-sheet";

export default {
  navigation: [
    { section: "Sheets", label: "Meetings", href: "/sheets", order: 10 },
    { section: "Sheets", label: "Recorded", href: "/sheets/recorded", order: 15 },
    { section: "Sheets", label: "Suspense", href: "/sheets/suspense", order: 20 },
  ],
  waiting: {
    key: "suspense",
    title: "Sheets with cash in suspense",
    order: 60,
    noticesTo: "/sheets/suspense",
    page: { label: "Resolve", href: "/sheets/suspense" },
  },
  safeguards: [reversedSheet],
  corrections: heldReturn,
  checks: verifySuspense,
  onReversal: releaseFromSuspense,
  owedToMember: owedInSuspense,
  audit: {
    nouns: { sheet: "a collection sheet" },
    actions: {
      "suspense.held": "Held a payment in suspense",
      "suspense.posted": "Posted a payment from suspense",
      "suspense.returned": "Returned a payment from suspense",
    },
    fields: { held: "Rows held in suspense" },
  },
  exports: [
    collectionsExport,
    exportOf(listMeetings, {
      title: "Meetings",
      columns: [
        ["Union", "name"],
        ["Location", "location"],
        ["Officer", "officerName"],
        ["Due", "due", "money"],
        ["Collected", "collected", "money"],
      ],
    }),
    exportOf(listHeldRows, {
      title: "Suspense",
      columns: [
        ["Collected on", "collectedOn", "day"],
        ["Loan", ({ loanNumber }) => loanNumber ?? "Savings"],
        ["Borrower", "borrowerName"],
        ["Union", "unionName"],
        ["Amount", "amount", "money"],
        ["Received by", "receivedByName"],
        ["Held because", "cause", "constant"],
        ["Status", "status", "constant"],
        ["Resolved by", "resolvedByName"],
        ["Reason", "reason"],
      ],
    }),
  ],
} satisfies Feature;
