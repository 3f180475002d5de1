import { accountName, balanceOn } from "@/lib/ledger/balances";
import { addDays, toDay } from "@/lib/lending/days";
import { sumKobo, type Kobo } from "@/lib/lending/money";
import { longTable } from "@/lib/oversight/reports/common/long-tables";
import { periodBefore, type Period } from "@/lib/oversight/reports/common/period";
import { inPeriod, type Scope } from "@/lib/oversight/reports/common/scope";
import type { Findings } from "@/lib/oversight/reports/common/shape";
import { sourceFacts, type SourceFacts } from "@/lib/oversight/reports/common/sources";
import { field, type Field } from "@/lib/oversight/reports/common/tables";
import { readMovements } from "@/lib/oversight/reports/measures/movements";
import { sql } from "@/lib/platform/db";
import { found } from "@/lib/platform/operations";
import { inWords } from "@/lib/platform/text/format";
import { entriesBehind, headline, signOf } from "./lines";

interface Entry {
  id: string;
  on: Date;
  postedOn: Date;
  kind: string;
  otherAccount: string;
  source: SourceFacts;
  debit: Kobo | null;
  credit: Kobo | null;
  balance: Kobo;
}

const TOTALS = {
  opening: "Opening balance",
  debits: "Debits",
  credits: "Credits",
  closing: "Closing balance",
};
type Totals = Record<keyof typeof TOTALS, Kobo>;

async function totalsOf(scope: Scope, { from, to }: Period, account: string, sign: bigint): Promise<Totals> {
  const opening = sign * (await balanceOn(scope.tx, account, addDays(from, -1)));
  const movements = await readMovements({ ...scope, to }, from);
  const side = (key: "debit" | "credit"): Kobo =>
    sumKobo(movements, (movement) => (movement[key] === account ? movement.amountKobo : 0n));
  const debits = side("debit");
  const credits = side("credit");
  return { opening, debits, credits, closing: opening + sign * (debits - credits) };
}

function fieldsOf({ format }: Scope): Field<Entry>[] {
  const text = (key: string, header: string, value: Field<Entry>["value"]): Field<Entry> => ({
    key,
    header,
    kind: "text",
    value,
  });
  const describe = ({ kind, on, postedOn, source }: Entry): string =>
    [inWords(kind), source.details, on < postedOn && `for ${format.day(toDay(on))}`]
      .filter(Boolean)
      .join(" · ");
  return [
    field("postedOn", "Date", "day"),
    { ...text("entry", "Entry", describe), href: ({ source }) => source.href },
    field("otherAccount", "Other account"),
    text(
      "reference",
      "Reference",
      ({ source }) => [source.receiptNumber, source.reference].filter(Boolean).join(" · ") || null,
    ),
    field("debit", "Debit", "money"),
    field("credit", "Credit", "money"),
    field("balance", "Balance", "money"),
  ];
}

export async function ledger(scope: Scope): Promise<Findings> {
  const id = scope.filter.accountId ?? "BANK";
  const account = found(await scope.tx.ledgerAccount.findUnique({ where: { id } }), "account");
  const sign = signOf(account);
  const now = await totalsOf(scope, scope, id, sign);
  const before = await totalsOf(scope, periodBefore(scope), id, sign);
  const entries = await longTable<Entry>(
    scope,
    {
      key: "entries",
      title: account.name,
      note: "By posting date. A negative amount takes back an earlier entry.",
      fields: fieldsOf(scope),
    },
    {
      rows: sql`SELECT j.id AS number, j.id::text, j."on", j."postedOn", j.kind, j."sourceKind", j."sourceId",
          CASE j.debit WHEN ${id} THEN j.credit ELSE j.debit END AS other,
          CASE j.debit WHEN ${id} THEN j."amountKobo" END AS debit, CASE j.credit WHEN ${id} THEN j."amountKobo" END AS credit,
          (${now.opening}::bigint + ${sign}::bigint * sum(CASE j.debit WHEN ${id} THEN j."amountKobo" ELSE -j."amountKobo" END)
            OVER (ORDER BY j."postedOn", j.id))::bigint AS balance
        FROM "JournalEntry" j WHERE ${id} IN (j.debit, j.credit) AND ${inPeriod(scope, `j."postedOn"`)}`,
      extra: sql`${accountName("r.other")} AS "otherAccount", ${sourceFacts("r")} AS source`,
      orderBy: sql`"postedOn", number`,
    },
  );
  const sides: Partial<Record<keyof Totals, string>> = { debits: "debit", credits: "credit" };
  return {
    subject: `${account.code} ${account.name}`,
    figures: (Object.keys(TOTALS) as (keyof Totals)[]).map((key) => {
      const side = sides[key];
      const line = { id: key, name: TOTALS[key], amount: now[key], before: before[key] };
      return {
        ...headline(scope, periodBefore(scope), key, line),
        href: side && entriesBehind(scope, { [side]: id }),
      };
    }),
    charts: [],
    tables: [entries],
  };
}
