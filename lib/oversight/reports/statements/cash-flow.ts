// The direct method: each entry with cash on one side counts under the account on its other side.
import type { LedgerAccount } from "@/generated/prisma/client";
import { readAccounts, subLedgerOf } from "@/lib/ledger/accounts";
import { sumKobo, type Kobo } from "@/lib/lending/money";
import { periodBefore } from "@/lib/oversight/reports/common/period";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import type { Findings } from "@/lib/oversight/reports/common/shape";
import { readMovements, type Movement } from "@/lib/oversight/reports/measures/movements";
import { accountLines, headline, isShown, less, section, sumOf, type Line } from "./lines";

const ACTIVITIES = { operating: "Operating", investing: "Investing", financing: "Financing" };
type Activity = keyof typeof ACTIVITIES;

const OWN_NAMES: Record<string, [paidIn: string, paidOut: string]> = {
  LOANS: ["Principal repaid", "Loans paid out"],
  MEMBER_SAVINGS: ["Savings deposited", "Savings withdrawn"],
  SHARE_CAPITAL: ["Shares bought", "Shares redeemed"],
  CAPITAL: ["Funds put in", "Funds taken out"],
  BORROWINGS: ["Borrowed", "Borrowings repaid"],
};

const isCash = ({ id, kind }: LedgerAccount): boolean => kind !== null || id === "STAFF_CASH";
const isEarning = ({ type }: LedgerAccount): boolean => type === "INCOME" || type === "EXPENSE";

/** Lending and taking savings are a lender's trade, so they count as operating. */
function activityOf(account: LedgerAccount): Activity {
  if (account.type === "EQUITY") return "financing";
  if (isEarning(account) || subLedgerOf(account.id)) return "operating";
  return account.type === "ASSET" ? "investing" : "financing";
}

function linesOf(account: LedgerAccount, now: Movement[], before: Movement[]): Line[] {
  const { id, name } = account;
  const side = (key: "debit" | "credit", label: string, sign: bigint): Line => {
    const moved = (movements: Movement[]): Kobo =>
      sign * sumKobo(movements, (movement) => (movement[key] === id ? movement.amountKobo : 0n));
    return {
      id: `${id} ${key}`,
      name: label,
      amount: moved(now),
      before: moved(before),
      entries: { [key]: id, cash: true },
    };
  };
  const [inName, outName] = OWN_NAMES[id] ?? [`${name}: received`, `${name}: paid out`];
  const sides = [side("credit", inName, 1n), side("debit", outName, -1n)];
  return isEarning(account) ? [{ ...sumOf(sides, name), id, entries: { account: id, cash: true } }] : sides;
}

export async function cashFlow(scope: Scope): Promise<Findings> {
  const chart = await readAccounts(scope.tx);
  const cash = chart.filter(isCash);
  const cashIds = new Set(cash.map(({ id }) => id));
  const earlier = periodBefore(scope);
  const movesCash = ({ debit, credit }: Movement): boolean => cashIds.has(debit) !== cashIds.has(credit);
  const now = (await readMovements(scope, scope.from)).filter(movesCash);
  const before = (await readMovements({ ...scope, to: earlier.to }, earlier.from)).filter(movesCash);
  const activities = (Object.keys(ACTIVITIES) as Activity[]).map((key) => ({
    key,
    lines: chart
      .filter((account) => !isCash(account) && activityOf(account) === key)
      .flatMap((account) => linesOf(account, now, before))
      .filter(isShown),
  }));

  const upToEarlier = await readMovements({ ...scope, to: earlier.to }, null);
  const balances = accountLines(cash, "ASSET", await readMovements(scope, null), upToEarlier);
  const closing = sumOf(balances, "Cash at the end");
  const net = sumOf(
    activities.flatMap(({ lines }) => lines),
    "Net cash flow",
  );
  const columns = { now: scope, before: earlier };
  const ends = { now: { from: null, to: scope.to }, before: { from: null, to: earlier.to } };

  return {
    figures: [
      headline(scope, earlier, "openingCash", less(closing, net, "Cash at the start")),
      headline(scope, earlier, "netCashFlow", net),
      headline(scope, earlier, "closingCash", closing, "cash"),
    ],
    charts: [],
    tables: [
      ...activities.map(({ key, lines }) =>
        section(scope, columns, { key, title: `${ACTIVITIES[key]} cash flow` }, lines),
      ),
      section(scope, ends, { key: "cash", title: "Cash at the end" }, balances),
    ],
  };
}
