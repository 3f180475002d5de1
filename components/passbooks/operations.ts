import * as savings from "@/lib/savings/operations";
import * as shares from "@/lib/shares/operations";

/** The queries behind the pages that savings and shares have in common. */
export const QUERIES = {
  SAVINGS: {
    holders: savings.listSavings,
    totals: savings.getSavingsTotals,
    entries: savings.listSavingsEntries,
    entry: savings.getSavingsEntry,
  },
  SHARES: {
    holders: shares.listShares,
    totals: shares.getShareTotals,
    entries: shares.listShareEntries,
    entry: shares.getShareEntry,
  },
};
