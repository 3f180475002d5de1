import type { Layouts } from "./layout";

export const COLLECTION_LAYOUTS: Layouts = {
  listMeetings: {
    title: "Meetings",
    columns: [
      ["Union", "name"],
      ["Location", "location"],
      ["Officer", "officerName"],
      ["Due", "due", "money"],
      ["Collected", "collected", "money"],
    ],
  },
  listHeldRows: {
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
  },
};
