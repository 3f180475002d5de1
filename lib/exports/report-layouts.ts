import { ACCOUNTS } from "@/lib/ledger/accounts";
import type { Layouts } from "./layout";

export const REPORT_LAYOUTS: Layouts = {
  listJournal: {
    title: "Journal",
    columns: [
      ["Entry", ({ id }) => Number(id), "count"],
      ["Date", "on", "day"],
      ["Kind", "kind", "constant"],
      ["Debit", ({ debit }) => ACCOUNTS[debit].name],
      ["Credit", ({ credit }) => ACCOUNTS[credit].name],
      ["Amount", "amount", "money"],
      ["Loan", "loanNumber"],
      ["Handled by", "staffName"],
      ["Entered", "createdAt", "moment"],
    ],
  },
  listSnapshots: {
    title: "Snapshots",
    columns: [
      ["Report", "title"],
      ["Covers", "caption"],
      ["Note", "note"],
      ["Saved by", "savedByName"],
      ["Saved", "savedAt", "moment"],
    ],
  },
};
