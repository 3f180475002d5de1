import { passbookLister, passbookTotaller } from "@/lib/passbooks/balances";
import { entryLister, entryReader } from "@/lib/passbooks/entries";
import { entryReverser } from "@/lib/passbooks/reverse-entry";

export { getSavings } from "./held";
export { payFromSavings } from "./pay-arrears";
export { recordSavings } from "./record-savings";
export const listSavings = passbookLister("SAVINGS");
export const getSavingsTotals = passbookTotaller("SAVINGS");
export const listSavingsEntries = entryLister("SAVINGS");
export const getSavingsEntry = entryReader("SAVINGS");
export const reverseSavingsEntry = entryReverser("SAVINGS");
