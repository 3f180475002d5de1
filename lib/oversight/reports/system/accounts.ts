import { isAlwaysListed, readAccounts } from "@/lib/ledger/accounts";
import { sumKobo, type Kobo } from "@/lib/lending/money";
import { compared, inPeriodBefore } from "@/lib/oversight/reports/common/before";
import { journalEntries } from "@/lib/oversight/reports/common/links";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import type { Findings } from "@/lib/oversight/reports/common/shape";
import { field, figure, table, type Field } from "@/lib/oversight/reports/common/tables";
import { netOf, readMovements, type Movement } from "@/lib/oversight/reports/measures/movements";
import { inWords } from "@/lib/platform/text/format";

function narrowingNote({ isWholeCompany }: Scope): string | undefined {
  return isWholeCompany
    ? undefined
    : "Only the entries of these loans: handovers, banking and funds belong to no loan.";
}

interface Balance {
  id: string;
  name: string;
  type: string | null;
  debit: Kobo;
  credit: Kobo;
}

export async function trialBalance(scope: Scope): Promise<Findings> {
  const movements = await readMovements(scope, null);
  // An account that has since been switched off must still show on a day when it held something.
  const accounts = (await readAccounts(scope.tx)).filter(
    ({ id }) => isAlwaysListed(scope.company, id) || netOf(movements, id) !== 0n,
  );
  const balances = accounts.map(({ id, name, type }): Balance => {
    const net = netOf(movements, id);
    return {
      id,
      name,
      type: inWords(type),
      debit: net > 0n ? net : 0n,
      credit: net < 0n ? -net : 0n,
    };
  });
  const total: Balance = {
    id: "total",
    name: "Total",
    type: null,
    debit: sumKobo(balances, ({ debit }) => debit),
    credit: sumKobo(balances, ({ credit }) => credit),
  };
  const entries = ({ id }: Balance): string => journalEntries(scope.where, { account: id, from: null });
  const debit = field<Balance>("debit", "Debit", "money");
  const credit = field<Balance>("credit", "Credit", "money");
  return {
    figures: [figure({ ...debit, header: "Debits" }, total), figure({ ...credit, header: "Credits" }, total)],
    charts: [],
    tables: [
      table(
        {
          key: "accounts",
          title: "Accounts",
          note: narrowingNote(scope),
          fields: [field("name", "Account", "text", entries), field("type", "Type"), debit, credit],
        },
        balances,
        total,
      ),
    ],
  };
}

interface Line {
  id: string;
  of?: Pick<Movement, "kind" | "debit" | "credit">;
  amount: Kobo;
}

export async function journal(scope: Scope): Promise<Findings> {
  const names = new Map((await readAccounts(scope.tx)).map(({ id, name }) => [id, name]));
  const sums = new Map<string, Line>();
  const movements = await readMovements(scope, scope.from);
  for (const { kind, debit, credit, amountKobo } of movements) {
    const id = `${kind} ${debit} ${credit}`;
    sums.set(id, { id, of: { kind, debit, credit }, amount: (sums.get(id)?.amount ?? 0n) + amountKobo });
  }
  const lines = [...sums.values()].sort((a, b) => a.id.localeCompare(b.id));
  const before = await inPeriodBefore(scope, (earlier) => readMovements(earlier, earlier.from));
  const totalOf = (kind?: string, among = movements): Line => ({
    id: "total",
    amount: sumKobo(among, (movement) => (!kind || movement.kind === kind ? movement.amountKobo : 0n)),
  });
  const amount = field<Line>("amount", "Amount", "money", ({ of }) => journalEntries(scope.where, { ...of }));
  const side = (key: "debit" | "credit", header: string): Field<Line> => ({
    key,
    header,
    kind: "text",
    value: ({ of }) => (of ? (names.get(of[key]) ?? null) : null),
  });
  const headline = (key: string, header: string, kind?: string): Findings["figures"][number] =>
    compared({ ...amount, key, header, href: () => journalEntries(scope.where, { kind }) }, totalOf(kind), {
      ...before,
      item: totalOf(kind, before.item),
    });
  const kind: Field<Line> = {
    key: "name",
    header: "Entry",
    kind: "text",
    value: ({ of }) => inWords(of?.kind ?? ""),
  };

  return {
    figures: [
      headline("moved", "All entries"),
      headline("disbursed", "Disbursed", "DISBURSEMENT"),
      headline("collected", "Collected", "REPAYMENT"),
      headline("fees", "Processing fees", "PROCESSING_FEE"),
    ],
    charts: [],
    tables: [
      table(
        {
          key: "movements",
          title: "Movements",
          note: narrowingNote(scope),
          fields: [kind, side("debit", "Debit"), side("credit", "Credit"), amount],
        },
        lines,
        totalOf(),
      ),
    ],
  };
}
