// The books' side: what each record put into a bank account, or took out.
import type { BankEntry } from "@/generated/prisma/client";
import { isMissingFromStatement, isUnconfirmed } from "@/lib/ledger/confirmation";
import { toDay, type Day } from "@/lib/lending/days";
import { parseTypedAmount, toKobo, toNaira } from "@/lib/lending/money";
import { guardOnePerson } from "@/lib/people/safeguards/given-access";
import { matchesWords, raw, sql, staffName, type Sql } from "@/lib/platform/db";
import { byIdWithReason } from "@/lib/platform/input/fields";
import {
  command,
  conflict,
  forbidden,
  found,
  mapPage,
  pageOf,
  query,
  sortKey,
  type Context,
} from "@/lib/platform/operations";
import { show } from "@/lib/platform/safeguards/trip";
import { takeBankTurn } from "./links";
import { confirmedThoughMissing } from "./safeguards";
import { listEntriesSchema } from "./schemas";
import { entryName } from "./terms";

export type EntryRow = BankEntry & {
  party: string | null;
  enteredByName: string;
  confirmedByName: string | null;
  isUnconfirmed: boolean;
  isMissing: boolean;
};

export interface BankEntryView extends Pick<
  EntryRow,
  | "accountId"
  | "sourceId"
  | "party"
  | "reference"
  | "lineId"
  | "enteredById"
  | "enteredByName"
  | "confirmedByName"
  | "isMissing"
> {
  id: string;
  on: Day;
  /** Money out is negative. */
  amount: string;
  kindName: string;
  /** The page of the record behind it. */
  href: string;
  isConfirmed: boolean;
}

/** For queries that name the entry `e`: the member whose money it is, or what an expense was for. */
export const ENTRY_PARTY = sql`coalesce(
  (SELECT m."firstName" || ' ' || m."lastName" FROM "Member" m WHERE m.id = e."memberId"),
  (SELECT coalesce(x.payee, left(x.reason, 80)) FROM "Expense" x WHERE x.id = e."sourceId"))`;

const COLUMNS = sql`e.*, ${ENTRY_PARTY} AS party, ${staffName(`e."enteredById"`)} AS "enteredByName",
  ${staffName(`e."confirmedById"`)} AS "confirmedByName", e."amountKobo" > 0 AND ${isUnconfirmed(`e."sourceId"`)} AS "isUnconfirmed",
  e."amountKobo" > 0 AND ${isMissingFromStatement(`e."sourceId"`)} AS "isMissing"`;

export function entryHref({
  sourceKind,
  sourceId,
  kind,
  loanId,
}: Pick<BankEntry, "sourceKind" | "sourceId" | "kind" | "loanId">): string {
  if (sourceKind === "SUSPENSE") return "/sheets/suspense";
  if (loanId) return kind === "REPAYMENT" ? `/repayments/${sourceId}` : `/loans/${loanId}`;
  if (sourceKind === "PASSBOOK")
    return `/${kind.startsWith("SHARE") ? "shares" : "savings"}/entries/${sourceId}`;
  if (sourceKind === "EXPENSE") return `/books/expenses/${sourceId}`;
  if (sourceKind === "MANUAL") return "/books/entries";
  return sourceKind === "CASH" ? "/cash/movements" : "/reports/system/journal";
}

function toEntryView(row: EntryRow): BankEntryView {
  return {
    id: String(row.id),
    accountId: row.accountId,
    sourceId: row.sourceId,
    on: toDay(row.on),
    amount: toNaira(row.amountKobo),
    kindName: entryName(row.kind),
    party: row.party,
    reference: row.reference,
    href: entryHref(row),
    lineId: row.lineId,
    enteredById: row.enteredById,
    enteredByName: row.enteredByName,
    isConfirmed: !row.isUnconfirmed,
    confirmedByName: row.confirmedByName,
    isMissing: row.isMissing,
  };
}

export async function readEntries({ tx }: Context, where: Sql): Promise<BankEntryView[]> {
  const rows = await tx.$queryRaw<
    EntryRow[]
  >`SELECT ${COLUMNS} FROM "BankEntry" e WHERE ${where} ORDER BY e."on", e.id`;
  return rows.map(toEntryView);
}

/** True where the query is an amount, and the column holds it, in or out. */
export function isAmount(column: string, q: string): Sql {
  const kobo = q.length < 18 ? parseTypedAmount(q.replace(/^-/, "")) : null;
  return kobo === null ? sql`false` : sql`abs(${raw(column)}) = ${kobo}`;
}

function matching(q: string): Sql {
  return sql`strpos(e."referenceKey", app.reference_key(${q})) > 0 OR ${isAmount(`e."amountKobo"`, q)}
    OR e."memberId" IN (SELECT m.id FROM "Member" m WHERE ${matchesWords(`m."searchText"`, q)})
    OR e."memberId" IN (SELECT m.id FROM "Member" m JOIN "Union" u ON u.id = m."unionId" WHERE ${matchesWords("app.fold(u.name)", q)})`;
}

export const listBankEntries = query({
  route: "GET /bank-entries",
  summary:
    "List what the books put into bank accounts and took out: all of it, or the unmatched or unconfirmed",
  permission: "books.view",
  input: listEntriesSchema,
  async run(context, input) {
    const { accountId, q, from, to, unmatched, unconfirmed } = input;
    const where = [
      sql`e."amountKobo" <> 0`,
      accountId && sql`e."accountId" = ${accountId}`,
      unmatched && sql`e."lineId" IS NULL`,
      unconfirmed && sql`e."amountKobo" > 0 AND ${isUnconfirmed(`e."sourceId"`)}`,
      from && sql`e."on" >= ${from}::date`,
      to && sql`e."on" <= ${to}::date`,
      q && matching(q),
    ];
    const sorts = {
      on: sortKey(`e."on"`, "date", "e.id", "bigint"),
      amount: sortKey(`e."amountKobo"`, "bigint", "e.id", "bigint"),
    };
    const listing = { select: COLUMNS, from: sql`"BankEntry" e`, where, sorts };
    return mapPage(await pageOf<EntryRow>(context, { ...listing, defaultSort: "on" }, input), toEntryView);
  },
});

export const confirmMoney = command({
  route: "POST /unconfirmed-money/:id/confirm",
  summary: "Confirm that a repayment, deposit or banking which someone else entered has reached the bank",
  permission: "books.manage",
  input: byIdWithReason,
  async run(context, { id, reason }) {
    const { tx, actor, format } = context;
    await takeBankTurn(tx);
    const isReceipt = sql`e."sourceId" = ${id}::uuid AND e."amountKobo" > 0`;
    const entry = found((await readEntries(context, isReceipt))[0], "money paid into the bank");
    if (entry.enteredById === actor.id)
      throw forbidden(
        "You entered this money, so another admin or the bank's statement must confirm it.",
        "SECOND_PERSON_REQUIRED",
      );
    const about = {
      subject: { label: entry.party ?? entry.kindName, href: entry.href },
      amountKobo: toKobo(entry.amount),
    };
    await guardOnePerson(context, [entry.enteredById], about, "books.manage");
    // Money that a statement shows may still be confirmed, to vouch for a colleague's own import.
    const confirmed = await tx.$executeRaw`
      UPDATE "BankEntry" e SET "confirmedById" = ${actor.id}::uuid, "confirmedAt" = now()
      WHERE ${isReceipt} AND e."needsConfirming" AND e."confirmedAt" IS NULL`;
    if (confirmed === 0) throw conflict("ALREADY_CONFIRMED", "This money is confirmed already.");
    context.audit("money.confirmed", {
      record: { id, label: `${entry.kindName} of ${format.money(entry.amount)}` },
      after: {
        amount: entry.amount,
        on: entry.on,
        reference: entry.reference,
        enteredBy: entry.enteredByName,
      },
      reason,
    });
    if (entry.isMissing)
      show(context, confirmedThoughMissing, {
        what: `The statement has passed ${format.day(entry.on)}, and does not show this ${format.money(entry.amount)}.`,
        ...about,
        involvedIds: [entry.enteredById],
      });
    return { ...entry, isConfirmed: true, confirmedByName: actor.name };
  },
});
