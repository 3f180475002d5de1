import { randomUUID } from "node:crypto";
import { openBank, statement } from "../bank";
import { reason } from "../mishaps";
import { today, type World } from "../world";
import {
  ADMIN,
  on,
  open,
  type Attempt,
  type Expectation,
  type Expectations,
  type Guards,
} from "./expectation";

const READERS = ["admin", "auditor"] as const;

/** An account whose statement has 100 in and 100 out. */
async function imported(world: World) {
  const bank = await openBank(world);
  const { id } = await bank.import([
    [today(), "100"],
    [today(), "-100", "SMS charge"],
  ]);
  const [moneyIn, moneyOut] = await bank.lines();
  return { id, bank, moneyIn, moneyOut };
}

const kept = new WeakMap<World, ReturnType<typeof imported>>();
/** For whoever only reads, or is refused. */
function importedOnce(world: World) {
  if (!kept.has(world)) kept.set(world, imported(world));
  return kept.get(world)!;
}

const loans = new WeakMap<World, Promise<{ id: string }>>();
function loanOf(world: World) {
  if (!loans.has(world)) loans.set(world, world.activeLoan({ principal: "1000000" }));
  return loans.get(world)!;
}
const transfer = async (world: World, accountId?: string) =>
  world.repay(await loanOf(world), "100", { method: "TRANSFER", reference: randomUUID(), accountId });

const onLines = (
  input: (
    made: Awaited<ReturnType<typeof imported>>,
    world: World,
  ) => Promise<Attempt["input"]> | Attempt["input"],
): Expectation => ({
  allowed: ADMIN,
  otherTeam: "missing",
  attempt: async (world, who) => ({
    input: await input(await (who === "admin" ? imported : importedOnce)(world), world),
  }),
});

export default {
  importBankStatement: {
    allowed: ADMIN,
    otherTeam: "nothing",
    attempt: async (world) => ({
      input: { accountId: (await openBank(world)).id },
      bytes: Buffer.from(statement([[today(), "100"]])),
    }),
  },
  listBankStatements: open(READERS),
  getBankStatementFile: on(READERS, importedOnce),
  removeBankStatement: onLines(({ id }) => ({ id, reason })),
  getBankOverview: open(READERS),
  listBankLines: open(READERS),
  getBankLine: on(READERS, async (world) => (await importedOnce(world)).moneyIn),
  listBankEntries: open(READERS),
  getBankReconciliation: open(READERS),
  listBankDifferences: open(READERS),
  matchBankLine: onLines(async ({ bank, moneyIn }, world) => {
    await transfer(world, bank.id);
    return { id: moneyIn.id, entryIds: [(await bank.entries())[0].id] };
  }),
  matchBankLinesByReference: open(ADMIN),
  cancelBankLine: onLines(({ moneyIn, moneyOut }) => ({ id: moneyIn.id, oppositeId: moneyOut.id, reason })),
  unmatchBankLine: onLines(async ({ moneyOut: { id } }, { admin }) => {
    await admin.post("/bank-lines/expenses", { lineIds: [id] });
    return { id, reason };
  }),
  postBankLine: onLines(async ({ moneyIn }, world) => ({
    id: moneyIn.id,
    rows: [{ id: randomUUID(), loanId: (await loanOf(world)).id, amount: "100" }],
    reason,
  })),
  recordBankCharges: onLines(({ bank }) => ({ accountId: bank.id })),
  confirmMoney: on(ADMIN, transfer, () => ({ reason })),
} satisfies Expectations;

export const guards: Guards = {
  importBankStatement: ["ownStatement", "statementsDisagree"],
  removeBankStatement: ["statementRemoved"],
  matchBankLine: ["ownStatement", "looseMatch", "largeCharge", "manyCharges"],
  matchBankLinesByReference: ["ownStatement"],
  cancelBankLine: ["looseMatch"],
  postBankLine: ["ownStatement", "largeCharge", "manyCharges"],
  recordBankCharges: ["paidOutAlone", "manyCharges"],
  confirmMoney: ["confirmedThoughMissing", "ownSecondPerson"],
  unmatchBankLine: "It hides nothing: the line and its entries return to the reconciliation, unconfirmed.",
};
