// A long statement, made from the book's own unmatched entries, imported and matched through the API.
import assert from "node:assert/strict";
import pg from "pg";
import { toNaira } from "@/lib/lending/money";
import type { StatementReport } from "@/lib/treasury/bank/import-report";
import type { Book } from "./book";
import { medianMs, peakMegabytes, report, reportMemory, timeOf } from "./measure";

const LINES = 10_000;
/** Of every ten lines, the others are charges and money that nobody entered. */
const ENTERED_IN_TEN = 8;

interface Entry {
  on: string;
  kobo: string;
  reference: string | null;
  name: string | null;
}

async function unmatchedEntries(databaseUrl: string): Promise<Entry[]> {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  const { rows } = await client
    .query<Entry>(
      `SELECT e."on"::text, "amountKobo"::text AS kobo, reference, m."lastName" || ' ' || m."firstName" AS name
       FROM "BankEntry" e LEFT JOIN "Member" m ON m.id = e."memberId"
       WHERE "lineId" IS NULL AND "amountKobo" <> 0 AND kind <> 'PROCESSING_FEE'
         AND e."on" < (SELECT coalesce(min("on"), 'infinity') FROM "BankLine")
       ORDER BY e."on" DESC LIMIT $1`,
      [(LINES * ENTERED_IN_TEN) / 10],
    )
    .finally(() => client.end());
  return rows.reverse();
}

function statementOf(entries: readonly Entry[]): Buffer {
  let balanceKobo = 0n;
  let used = 0;
  const rows = Array.from({ length: LINES }, (_, index) => {
    const due = Math.floor((index * entries.length) / LINES);
    const { on, name, reference, kobo } = entries[due] as Entry;
    let [amountKobo, narration] =
      index % 2 ? [-5000n, "STAMP DUTY"] : [100_000n + BigInt(index), `NIP/GTB/${name}/thrift`];
    if (due === used) {
      [amountKobo, narration] = [BigInt(kobo), `NIP/GTB/${name}/${reference ?? "loan"}`];
      used += 1;
    }
    balanceKobo += amountKobo;
    const sides = amountKobo < 0n ? [toNaira(-amountKobo), ""] : ["", toNaira(amountKobo)];
    return [
      on,
      `0000132611${String(index).padStart(20, "0")}`,
      ...sides,
      toNaira(balanceKobo),
      narration,
    ].join();
  });
  return Buffer.from(["Trans Date,Reference,Debit,Credit,Balance,Remarks", ...rows].join("\n"));
}

export async function measureStatement({ server, admin, databaseUrl }: Book): Promise<void> {
  const entries = await unmatchedEntries(databaseUrl);
  const file = statementOf(entries);
  let milliseconds = 0;
  let matched = 0;
  const peak = await peakMegabytes(server.process.pid ?? 0, async () => {
    milliseconds = await timeOf(async () => {
      const { counts } = await admin.post<StatementReport>("/imports/bank-statement", file);
      assert.equal(counts.new, LINES);
      matched = counts.matched;
    });
  });
  const beside = `${matched} matched, of ${entries.filter(({ reference }) => reference).length} with a reference`;
  report({
    name: "A 10,000-line statement, imported and matched",
    value: milliseconds / 1000,
    unit: "s",
    atMost: 15,
    beside,
  });
  reportMemory("  the server's peak memory", peak, 500);
  for (const path of ["/bank-lines?status=OPEN", "/bank-overview", "/bank-reconciliation"])
    report({ name: `  then ${path}`, value: await medianMs(() => admin.get(path), 8), unit: "ms" });
  const chargesMs = await timeOf(() => admin.post("/bank-lines/expenses", {}));
  report({ name: "  then all its charges, as expenses", value: chargesMs / 1000, unit: "s" });
}
