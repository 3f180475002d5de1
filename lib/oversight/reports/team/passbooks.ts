// Savings and shares. Each member counts under the union and officer that they had on the day, as each loan does.
import { balanceOn } from "@/lib/ledger/balances";
import { addDays, type Day } from "@/lib/lending/days";
import { sumKobo, type Kobo } from "@/lib/lending/money";
import { atLastMonthEnd, compared } from "@/lib/oversight/reports/common/before";
import { narrowed, reportOn } from "@/lib/oversight/reports/common/links";
import { cutTable, longList, readWindow } from "@/lib/oversight/reports/common/long-tables";
import { inPageOrder, unsafeRead, type Scope } from "@/lib/oversight/reports/common/scope";
import { UNNAMED, type Findings } from "@/lib/oversight/reports/common/shape";
import { field, figure, table, type Field, type TableSpec } from "@/lib/oversight/reports/common/tables";
import { ownMembers } from "@/lib/oversight/reports/measures/people";
import { raw, sql, type Sql } from "@/lib/platform/db";
import { withQuery } from "@/lib/platform/http/address";
import { countOf } from "@/lib/platform/text/format";
import { isInScope, staffCondition } from "@/lib/policy/scope";
import { PASSBOOKS, type PassbookName } from "@/lib/portfolio/passbooks/kinds";
import { memberHeldOn } from "@/lib/treasury/periods/holders";

const RECENT_DAYS = 30;
const SUMS = ["members", "balance", "shares", "paidIn", "paidOut"] as const;

type Line = { id: string; name: string } & Record<(typeof SUMS)[number], Kobo>;

type UnionLine = Line & { officerId: string; officerName: string };

function lineOf(id: string, name: string, parts: readonly Line[]): Line {
  const sums = SUMS.map((key) => [key, sumKobo(parts, (line) => line[key])]);
  return { id, name, ...Object.fromEntries(sums) } as Line;
}

const recentFrom = ({ to }: Scope): Day => addDays(to, 1 - RECENT_DAYS);

/** A row for each member. A past balance is today's less what came after, so no older entry is read. */
function byMember(scope: Scope, book: PassbookName): Sql {
  const from = sql`${recentFrom(scope)}::date`;
  const to = sql`${scope.to}::date`;
  const isLater = sql`coalesce(e."postedLateOn", e."on") > ${to}`;
  const isPayout = sql`e.kind IN ('WITHDRAWAL', 'ARREARS', 'REDEMPTION')`;
  const wasUndone = sql`EXISTS (SELECT FROM "PassbookEntry" undo WHERE undo."reversesId" = e.id AND undo."reversesId" IS NOT NULL
    AND coalesce(undo."postedLateOn", undo."on") <= ${to})`;
  const isMovement = sql`NOT ${isLater} AND e.kind NOT IN ('OPENING', 'REVERSAL') AND NOT ${wasUndone}`;
  return sql`
    SELECT m.id, held."unionId", held."officerId", (p."balanceKobo" - coalesce(r.kobo, 0))::bigint AS balance,
      (p.shares - coalesce(r.shares, 0))::bigint AS shares, coalesce(r."paidIn", 0) AS "paidIn", coalesce(r."paidOut", 0) AS "paidOut"
    FROM "Member" m ${memberHeldOn(to)} JOIN "Passbook" p ON p."memberId" = m.id AND p.book = ${book}
    LEFT JOIN (
      SELECT e."memberId", sum(e."changeKobo") FILTER (WHERE ${isLater}) AS kobo, sum(e."shareChange") FILTER (WHERE ${isLater}) AS shares,
        sum(e."amountKobo") FILTER (WHERE ${isMovement} AND NOT ${isPayout}) AS "paidIn",
        sum(e."amountKobo") FILTER (WHERE ${isMovement} AND ${isPayout}) AS "paidOut"
      FROM "PassbookEntry" e, LATERAL (SELECT e."memberId" AS id) m
      WHERE e.book = ${book} AND (e."on" >= ${from} OR e."postedLateOn" >= ${from}) AND ${scope.everHeld("m")} GROUP BY 1
    ) r ON r."memberId" = m.id WHERE ${ownMembers(scope)}`;
}

function holdersIn(scope: Scope, book: PassbookName): Sql {
  return sql`SELECT id, "unionId", "officerId", (balance > 0 OR shares > 0)::int::bigint AS members, balance, shares,
      "paidIn"::bigint, "paidOut"::bigint
    FROM (${byMember(scope, book)}) held WHERE (balance, shares, "paidIn", "paidOut") <> (0, 0, 0, 0)`;
}

/** As JSON, in which amounts are text, from the members' rows in `every`. */
function byUnion({ actor }: Scope): Sql {
  const sums = raw(SUMS.map((key) => `sum("${key}")::text AS "${key}"`).join(", "));
  return sql`(SELECT coalesce(json_agg(line ORDER BY balance::bigint DESC, id), '[]') FROM (
    SELECT g.*, CASE WHEN ${staffCondition(actor, `u."creditOfficerId"`)} THEN u.name END AS name, named.name AS "officerName"
    FROM (SELECT "unionId" AS id, "officerId", ${sums} FROM every GROUP BY 1, 2) g
    JOIN "Union" u USING (id) JOIN app."StaffName" named ON named.id = g."officerId") line)`;
}

function withAmounts(line: UnionLine): UnionLine {
  return { ...line, ...Object.fromEntries(SUMS.map((key) => [key, BigInt(line[key])])) };
}

async function balanceOf(scope: Scope, book: PassbookName): Promise<Kobo> {
  if (scope.isWholeCompany) return -(await balanceOn(scope.tx, PASSBOOKS[book].account, scope.to));
  const [sum] = await unsafeRead<{ kobo: Kobo | null }>(
    scope,
    sql`SELECT sum(balance)::bigint AS kobo FROM (${byMember(scope, book)}) held`,
  );
  return sum?.kobo ?? 0n;
}

/** A past figure still counts a union or a member that has since left the reader's team, but does not name them. */
function unnamedIfGone<Row extends { id: string; name: string | null }>(row: Row): Row {
  return row.name === null ? { ...row, id: UNNAMED, name: "Now with another team" } : row;
}

async function passbookReport(scope: Scope, book: PassbookName): Promise<Findings> {
  const { path } = PASSBOOKS[book];
  const isShares = book === "SHARES";
  const holders = field<Line>("members", "Members", "count");
  const shares = field<Line>("shares", "Shares", "count");
  const balance = field<Line>("balance", isShares ? "Share capital" : "Savings", "money");
  const paidIn = field<Line>("paidIn", isShares ? "Bought" : "Deposited", "money");
  const paidOut = field<Line>("paidOut", isShares ? "Redeemed" : "Taken out", "money");
  const amounts = [isShares && shares, balance, paidIn, paidOut];
  const narrowing = (header: string, filter: string): Field<Line> =>
    field("name", header, "text", ({ id }) =>
      id === UNNAMED || (filter === "officerId" && !isInScope(scope.actor, id))
        ? null
        : reportOn(path, narrowed(scope.where, { [filter]: id })),
    );
  const member = field<Line>("name", "Member", "text", ({ id }) =>
    id === UNNAMED ? null : withQuery(`/${path}/entries`, { memberId: id, to: scope.to }),
  );
  const members: TableSpec<Line> = {
    key: "members",
    title: "Member by member",
    about: "member",
    fields: [member, ...amounts],
  };
  const { items, rowCount, summary } = await readWindow<Line, UnionLine[]>(scope, members, {
    rows: holdersIn(scope, book),
    extra: sql`(SELECT concat("firstName", ' ', "lastName", ' (', code, ')') FROM "Member" m
      WHERE id = r.id AND ${staffCondition(scope.actor, `m."officerId"`)}) AS name`,
    orderBy: sql`balance DESC, id`,
    summary: byUnion(scope),
  });
  const unions = summary.map(withAmounts);
  const unionsOf = (id: string): Line[] => unions.filter(({ officerId }) => officerId === id);
  const officers = [...new Map(unions.map(({ officerId, officerName }) => [officerId, officerName]))]
    .map(([id, name]) => lineOf(id, name, unionsOf(id)))
    .sort((a, b) => a.name.localeCompare(b.name));
  const total = lineOf("total", "Total", officers);
  const before = await atLastMonthEnd(scope, async (earlier) => ({
    ...total,
    balance: await balanceOf(earlier, book),
  }));
  const recent = `In the last ${RECENT_DAYS} days`;

  return {
    figures: [
      compared(balance, total, before, isShares ? "What was paid for the shares held" : "Owed to members"),
      isShares
        ? figure(shares, total, `Held by ${countOf(Number(total.members), "member")}`)
        : figure(holders, total, "With savings"),
      figure(paidIn, total, recent),
      figure(paidOut, total, recent),
    ],
    charts: [{ title: `${balance.header} by officer`, kind: "bars", table: "officers", series: ["balance"] }],
    tables: [
      table<Line>(
        {
          key: "officers",
          title: "By officer",
          about: "staff",
          note: `${paidIn.header} and ${paidOut.header.toLowerCase()} are for the last ${RECENT_DAYS} days.`,
          fields: [narrowing("Officer", "officerId"), holders, ...amounts],
        },
        officers,
        total,
      ),
      longList<Line>(
        scope,
        {
          key: "unions",
          title: "By union",
          about: "union",
          fields: [narrowing("Union", "unionId"), holders, ...amounts],
        },
        unions.map(unnamedIfGone),
      ),
      cutTable(scope, members, items.map(unnamedIfGone), rowCount),
    ],
  };
}

export const savings = (scope: Scope): Promise<Findings> =>
  inPageOrder(scope, () => passbookReport(scope, "SAVINGS"));
export const shares = (scope: Scope): Promise<Findings> =>
  inPageOrder(scope, () => passbookReport(scope, "SHARES"));
