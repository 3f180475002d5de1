import { passbookLister, passbookTotaller } from "@/lib/passbooks/balances";
import { entryLister, entryReader } from "@/lib/passbooks/entries";
import { entryReverser } from "@/lib/passbooks/reverse-entry";

export { getShares, recordShares } from "./record-shares";
export const listShares = passbookLister("SHARES");
export const getShareTotals = passbookTotaller("SHARES");
export const listShareEntries = entryLister("SHARES");
export const getShareEntry = entryReader("SHARES");
export const reverseShareEntry = entryReverser("SHARES");
