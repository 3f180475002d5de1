// A table for each declared safeguard. Signs are stored as they arise, so this searches no history.
import type { Kobo } from "@/lib/lending/money";
import { chosenOrder, cutTable } from "@/lib/oversight/reports/common/long-tables";
import { duringPeriod, unsafeRead, type Scope } from "@/lib/oversight/reports/common/scope";
import type { Table } from "@/lib/oversight/reports/common/shape";
import { field, type Field } from "@/lib/oversight/reports/common/tables";
import {
  allSafeguards,
  SIGN_COLUMNS,
  SIGN_HOLDER,
  signsFrom,
  type SignRow,
} from "@/lib/oversight/signs/rows";
import { allOf, sql } from "@/lib/platform/db";

export interface Tally {
  personId: string;
  name: string;
  /** The safeguard's key. */
  kind: string;
  signs: number;
  /** Of those that nobody else has looked into. */
  open: number;
  atStakeKobo: Kobo;
  largestKobo: Kobo;
}

const FIELDS: Field<SignRow>[] = [
  field("label", "Record", "text", ({ href }) => href),
  field("staffName", "Who"),
  field("what", "What"),
  field("createdAt", "When", "moment"),
  { ...field("amountKobo", "At stake", "money"), key: "amount" },
  {
    key: "note",
    header: "Looked into",
    kind: "text",
    column: "note",
    value: ({ note, notedByName, isOpen }) =>
      note ? `${notedByName}${isOpen ? ", who had a hand in it" : ""}: ${note}` : "Not yet",
    href: ({ id }) => `/reports/signs?signId=${id}`,
  },
];

/** Over the signs in `every`. Two signs on one record are about the same money, so only the larger kind counts towards a person's total. */
const TALLIES = sql`
  SELECT "staffId" AS "personId", "staffName" AS name, safeguard AS kind, sum(signs)::int AS signs, sum(open)::int AS open,
    coalesce(sum(kobo) FILTER (WHERE place = 1), 0)::bigint AS "atStakeKobo", coalesce(max(largest), 0) AS "largestKobo"
  FROM (
    SELECT *, row_number() OVER (PARTITION BY "staffId", href ORDER BY kobo DESC NULLS LAST, safeguard) AS place FROM (
      SELECT "staffId", "staffName", href, safeguard, count(*) AS signs, count(*) FILTER (WHERE "isOpen") AS open,
        sum("amountKobo") FILTER (WHERE "isOpen") AS kobo, max("amountKobo") AS largest
      FROM every GROUP BY 1, 2, 3, 4) summed
  ) ranked GROUP BY 1, 2, 3`;

/** The tables come with the most money at stake first. */
export async function readSigns(scope: Scope): Promise<{ tables: Table[]; tallies: Tally[] }> {
  const { unionId, loanTypeId } = scope.filter;
  const signs = sql`${await signsFrom(scope, duringPeriod(scope, `"createdAt"`))} WHERE ${allOf([
    scope.staff(SIGN_HOLDER),
    unionId && sql`coalesce(l."unionId", m."unionId") = ${unionId}::uuid`,
    loanTypeId && sql`l."loanTypeId" = ${loanTypeId}::uuid`,
  ])}`;
  const specs = allSafeguards().map(({ key, title, why, standing }) => {
    const note = standing ? `${why} As it stands today, whatever the period.` : why;
    return { key, title, note, about: "sign" as const, fields: FIELDS };
  });
  const { limit, chosen } = scope.window;
  const isChosen = sql`safeguard = ${chosen?.table ?? ""}`;
  const offset = sql`CASE WHEN ${isChosen} THEN ${chosen?.offset ?? 0}::int ELSE 0 END`;
  const [first = sql``] = specs.flatMap((spec) => {
    const order = chosenOrder(scope, spec);
    return order ? sql`CASE WHEN ${isChosen} THEN ${order.column} END ${order.direction},` : [];
  });
  // Standing signs are costly to work out, so one query gives the tallies and then the rows.
  const found = await unsafeRead<SignRow & Tally & { place: bigint | null }>(
    scope,
    sql`WITH every AS MATERIALIZED (SELECT ${SIGN_COLUMNS} FROM ${signs})
      SELECT * FROM (${TALLIES}) tallies FULL JOIN (
        SELECT * FROM (SELECT *, row_number() OVER (
          PARTITION BY safeguard ORDER BY ${first} "amountKobo" DESC NULLS LAST, "createdAt" DESC, id) AS place FROM every) ranked
        WHERE place - ${offset} BETWEEN 1 AND ${limit}
      ) part ON false ORDER BY place`,
  );
  const tallies = found.filter(({ place }) => place === null);
  const rows = found.filter(({ place }) => place !== null);

  const tables = specs.map((spec) => {
    const own = tallies.filter(({ kind }) => kind === spec.key);
    const cases = rows.filter(({ safeguard }) => safeguard === spec.key);
    const rowCount = own.reduce((sum, { signs }) => sum + signs, 0);
    const largestKobo = own.reduce((most, { largestKobo }) => (largestKobo > most ? largestKobo : most), 0n);
    return { largestKobo, cases: cutTable<SignRow>(scope, spec, cases, rowCount) };
  });
  return {
    tables: tables.sort((a, b) => Number(b.largestKobo - a.largestKobo)).map(({ cases }) => cases),
    tallies,
  };
}
