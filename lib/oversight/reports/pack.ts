// The month's pack: its statements and the state of its portfolio in one file, with the seal that they stand on.
import { endOfMonth } from "@/lib/lending/days";
import { oneOf } from "@/lib/platform/input/fields";
import { invalid, task, type Context } from "@/lib/platform/operations";
import { byMonth } from "@/lib/treasury/periods/schemas";
import { closeCovering, type CloseView } from "@/lib/treasury/periods/view";
import { buildReport } from "./build";
import type { ReportName } from "./common/catalogue";
import { MAX_SHOWN_ROWS, type Report, type Table } from "./common/shape";
import { field, table } from "./common/tables";
import { toFile } from "./to-file";

/** Each report in the pack, with the figures that it lends to the summary, and new titles for its tables. */
const CONTENTS: { name: ReportName; figures?: string[]; titles?: Record<string, string | null> }[] = [
  {
    name: "profit-and-loss",
    figures: ["income", "expenses", "profit"],
    titles: { income: "Profit and loss, income", expenses: "Profit and loss, expenses" },
  },
  {
    name: "balance-sheet",
    figures: ["assets", "equity"],
    titles: {
      assets: "Balance sheet, assets",
      liabilities: "Balance sheet, liabilities",
      equity: "Balance sheet, equity",
    },
  },
  { name: "cash-flow" },
  { name: "ratios" },
  { name: "ageing", titles: { officers: null } },
  { name: "provisioning", titles: { bands: "Provision" } },
  { name: "trial-balance", titles: { accounts: "Trial balance" } },
];

function closingTable({ format }: Context, close: CloseView): Table {
  const facts: [string, string | null][] = [
    ["Closed", `${format.moment(close.closedAt)}, by ${close.closedByName}`],
    [`Seal of ${format.month(close.to)}`, close.seal],
    ...close.checklist.map(({ label, isDone, detail }): [string, string] => [
      isDone ? "Done" : "Not done",
      `${label}. ${detail}`,
    ]),
    ["Reason given", close.reason],
  ];
  const rows = facts.flatMap(([name, text], index) => (text ? { id: String(index), name, text } : []));
  const note =
    "The seal should be the one that was mailed when the month was closed. “potters verify” recomputes it.";
  return table(
    { key: "close", title: "Closing", note, fields: [field("name", "Item"), field("text", "Record")] },
    rows,
  );
}

async function buildPack(context: Context, month: string): Promise<Report> {
  const { tx, format, today } = context;
  const from = `${month}-01`;
  const to = endOfMonth(`${month}-01`);
  if (to >= today) throw invalid("month", `${format.month(to)} has not ended yet.`, "MONTH_NOT_OVER");
  const close = await closeCovering(tx, to);
  const pack: Report = {
    name: "pack",
    title: "Month pack",
    caption: `${format.month(to)} · ${close ? "Closed" : "Draft: this month is not closed"}`,
    from,
    to,
    figures: [],
    charts: [],
    tables: close ? [closingTable(context, close)] : [],
  };
  for (const { name, figures = [], titles = {} } of CONTENTS) {
    const report = await buildReport(context, name, { from, to }, { limit: MAX_SHOWN_ROWS });
    pack.figures.push(...report.figures.filter(({ key }) => figures.includes(key)));
    const tables = report.tables.filter(({ key }) => titles[key] !== null);
    pack.tables.push(...tables.map((each) => ({ ...each, title: titles[each.key] ?? each.title })));
  }
  return pack;
}

export const exportMonthPack = task({
  route: "GET /periods/:month/pack",
  summary: "A month's statements, ratios, ageing, provision, trial balance and seal, as one PDF or workbook",
  permission: "books.view",
  input: byMonth.extend({ format: oneOf(["pdf", "xlsx"]).default("pdf") }),
  async run({ company, transact }, { month, format }) {
    const pack = await transact(
      async (context) => {
        const built = await buildPack(context, month);
        context.audit("report.exported", {
          record: { id: built.name, label: built.title },
          after: { format, covers: built.caption },
        });
        return built;
      },
      { snapshot: true },
    );
    return toFile(pack, { format, company });
  },
});
