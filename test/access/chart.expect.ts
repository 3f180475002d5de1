import { randomUUID } from "node:crypto";
import {
  approvedClaim,
  entryOf,
  expenseOf,
  newAccount,
  newClaim,
  newMoneyAccount,
  newUnit,
  officerShort,
} from "../books";
import { reason } from "../mishaps";
import { greyPng } from "../png";
import type { World } from "../world";
import {
  ADMIN,
  alike,
  EVERYONE,
  LENDERS,
  on,
  open,
  type Expectation,
  type Expectations,
  type Guards,
  type Who,
} from "./expectation";

const READERS = ["admin", "auditor"] as const;
const PHOTO = greyPng(4, 4);

const expense = ({ admin }: World) => admin.post("/expenses", expenseOf("100"));
const entry = ({ admin }: World) => admin.post("/manual-entries", entryOf("EQUIPMENT", "BORROWINGS", "100"));
const countOf = async (world: World) => ({
  id: randomUUID(),
  accountId: (await newMoneyAccount(world, "TILL")).id,
  counted: "100",
});

/** An admin's operation whose input needs records made first. */
const prepared = (input: (world: World) => Promise<Record<string, unknown>>): Expectation => ({
  ...open(ADMIN),
  attempt: async (world) => ({ input: await input(world) }),
});

const claimFor = (world: World, who: Who) =>
  newClaim(world, "100", who === "supervisor" ? world.supervisor : world.officer);

export default {
  listLedgerAccounts: open(READERS, () => ({ balances: true })),
  getLedgerAccount: open(READERS, () => ({ key: "BANK" })),
  createLedgerAccount: open(ADMIN, () => ({
    code: randomUUID().slice(0, 8),
    name: "Diesel",
    type: "EXPENSE",
  })),
  updateLedgerAccount: prepared(async (world) => ({ key: (await newAccount(world)).id, name: "Petrol" })),
  deleteLedgerAccount: prepared(async (world) => ({ key: (await newAccount(world)).id })),
  listMoneyAccounts: open(EVERYONE, () => ({ amount: "100" })),
  moveBetweenAccounts: prepared(async (world) => ({
    id: randomUUID(),
    fromId: "OFFICE_CASH",
    toId: (await newMoneyAccount(world, "TILL")).id,
    amount: "100",
  })),

  listBusinessUnits: open(READERS),
  createBusinessUnit: open(ADMIN, () => ({ name: randomUUID() })),
  updateBusinessUnit: on(ADMIN, newUnit, () => ({ isRetired: true })),

  listManualEntries: open(READERS),
  getManualEntry: on(READERS, entry),
  postManualEntry: open(ADMIN, () => entryOf("EQUIPMENT", "BANK", "100")),
  reverseManualEntry: on(ADMIN, entry, () => ({ reason })),

  listTillCounts: open(READERS),
  countTill: prepared(countOf),
  reverseTillCount: on(
    ADMIN,
    async (world) => world.admin.post("/till-counts", await countOf(world)),
    () => ({ reason }),
  ),
  writeOffShortage: prepared(async (world) => ({
    id: randomUUID(),
    staffId: (await officerShort(world, "100")).id,
    amount: "100",
    reason,
  })),

  listExpenses: open(READERS),
  getExpenseTotals: open(READERS),
  getExpense: on(READERS, expense),
  recordExpense: open(ADMIN, () => expenseOf("100")),
  reverseExpense: on(ADMIN, expense, () => ({ reason })),
  addExpenseReceipt: {
    allowed: LENDERS,
    otherTeam: "missing",
    attempt: async (world, who) => ({ input: { id: (await claimFor(world, who)).id }, bytes: PHOTO }),
  },
  getExpenseReceipt: {
    allowed: EVERYONE,
    otherTeam: "missing",
    async attempt(world, who) {
      const { id } = await claimFor(world, who);
      await world.admin.ok("PUT", `/expenses/${id}/receipt`, PHOTO);
      return { input: { id } };
    },
  },

  listClaims: {
    ...open(EVERYONE),
    async attempt(world) {
      await newClaim(world);
      return {};
    },
  },
  makeClaim: open(LENDERS, () => ({ id: randomUUID(), amount: "100", reason })),
  withdrawClaim: {
    allowed: LENDERS,
    otherTeam: "missing",
    attempt: async (world, who) => ({ input: { id: (await claimFor(world, who)).id } }),
  },
  approveClaim: on(ADMIN, newClaim, () => ({ accountId: "TRANSPORT" })),
  declineClaim: on(ADMIN, newClaim, () => ({ reason })),
  payClaim: on(ADMIN, approvedClaim, () => ({ method: "CASH" })),
  settleClaim: on(ADMIN, async (world) => {
    await world.repay(await world.activeLoan(), "100", {}, world.supervisor);
    return approvedClaim(world, "100", world.supervisor);
  }),
} satisfies Expectations;

export const guards: Guards = {
  ...alike(
    ["createLedgerAccount", "updateLedgerAccount", "deleteLedgerAccount"],
    "It moves no money. A used account keeps its type and its entries, and is retired only at zero.",
  ),
  ...alike(["createBusinessUnit", "updateBusinessUnit"], "A unit only labels entries."),
  moveBetweenAccounts: ["tillUncounted", "noStatement"],
  postManualEntry: ["paidOutAlone", "splitPayouts", "booksRewritten"],
  ...alike(["reverseManualEntry", "reverseExpense"], ["booksRewritten", "ownWork"]),
  approveClaim: ["ownSecondPerson"],
  countTill: ["tillDiffers", "ownTillCounted"],
  reverseTillCount: ["tillDiffers"],
  writeOffShortage: ["shortageWrittenOff"],
  recordExpense: ["paidOutAlone", "splitPayouts"],
  addExpenseReceipt: ["receiptUsedTwice"],
  ...alike(
    ["makeClaim", "withdrawClaim", "declineClaim", "payClaim", "settleClaim"],
    "A claim is paid only once an admin other than its claimant has approved it.",
  ),
};
