import type { Safeguard } from "@/lib/platform/safeguards/define";

export const tillDiffers: Safeguard = {
  key: "tillDiffers",
  title: "Till did not agree",
  watches: "A till's count differs from the books, or such a count is reversed.",
  why: "Cash is missing, or came in with no record.",
};

export const ownTillCounted: Safeguard = {
  key: "ownTillCounted",
  title: "Own till counted",
  watches: "A till is counted by its custodian.",
  why: "Whoever keeps the cash can write down whatever the books expect.",
  stop: { rule: "Another admin counts it.", wayForward: "Ask another admin to count it." },
};

export const booksRewritten: Safeguard = {
  key: "booksRewritten",
  title: "Books changed by hand",
  watches:
    "An expense is reversed. A manual entry lowers an expense, or adds income that brings no money, or its reversal takes money out of a till or a bank account.",
  why: "Each can make a loss disappear from the books.",
};
