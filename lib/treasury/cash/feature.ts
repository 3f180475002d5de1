import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listCashBook } from "./cash-book";
import { listCashMovements } from "./list-movements";
import { verifyCash } from "./verify";
import { entryName } from "./wording";
import { shortageWriteOff, shortageWrittenOff } from "./write-off-shortage";

export { listCashBook } from "./cash-book";
export { confirmHandover, handOverCash, withdrawHandover } from "./handovers";
export { getCashMovement, listCashMovements } from "./list-movements";
export { getCashPosition, getStaffCash } from "./position";
export { reverseCashMovement } from "./reverse-movement";
export { bankCash, moveBetweenAccounts, recordFunds } from "./transfers";
export { writeOffShortage } from "./write-off-shortage";

export default {
  navigation: [
    { section: "Cash", label: "In hand", href: "/cash", order: 10 },
    { section: "Cash", label: "History", href: "/cash/movements", order: 20 },
    { section: "Cash", label: "Office", href: "/cash/office", order: 40, permission: "report.system" },
    { section: "Cash", label: "Bank", href: "/cash/bank", order: 50, permission: "report.system" },
  ],
  waiting: {
    key: "handovers",
    title: "Handovers to count",
    order: 50,
    noticesTo: "/cash",
    page: { label: "Count cash", href: "/cash" },
  },
  checks: verifyCash,
  corrections: shortageWriteOff,
  safeguards: [shortageWrittenOff],
  audit: {
    actions: {
      "cash.handedOver": "Handed over cash",
      "cash.confirmed": "Confirmed a cash handover",
      "cash.withdrawn": "Withdrew a cash handover",
      "cash.reversed": "Reversed a cash movement",
      "cash.banked": "Banked office cash",
      "cash.moved": "Moved money between accounts",
      "cash.shortageWrittenOff": "Wrote off a shortage",
      "cash.putIn": "Recorded funds put in",
      "cash.takenOut": "Recorded funds taken out",
    },
    fields: { inHand: "Cash in hand", short: "Short by" },
  },
  exports: [
    exportOf(listCashMovements, {
      title: "Cash movements",
      columns: [
        ["Date", "on", "day"],
        ["Movement", "kindName"],
        ["Status", "status", "constant"],
        ["By", "staffName"],
        ["From", "from"],
        ["To", "to"],
        ["Declared", "declared", "money"],
        ["Amount", "amount", "money"],
        ["Short", "short", "money"],
        ["Counted by", "confirmedByName"],
        ["Reference", "reference"],
        ["Note", "note"],
        ["Counter's note", "countNote"],
        ["Undone by", "undoneByName"],
        ["Reason for undoing", "undoReason"],
      ],
    }),
    exportOf(listCashBook, {
      title: "Cash book",
      columns: [
        ["Date", "on", "day"],
        ["Movement", ({ kind }) => entryName(kind)],
        ["Amount", "amount", "money"],
        ["Balance", "balance", "money"],
      ],
    }),
  ],
} satisfies Feature;
