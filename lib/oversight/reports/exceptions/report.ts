import { toNaira, type Kobo } from "@/lib/lending/money";
import type { Scope } from "@/lib/oversight/reports/common/scope";
import type { Figure, Findings, Table } from "@/lib/oversight/reports/common/shape";
import { field, table, type Field } from "@/lib/oversight/reports/common/tables";
import { withKeptPlans } from "@/lib/platform/db";
import { underCover } from "./cover";
import { backDated, corrections, selfApprovals } from "./entries";
import { passbookEntries } from "./passbooks";
import { readSigns } from "./safeguards";
import { cashHeld, missedFirst, sharedPhones } from "./signs";

const CHECKS = [backDated, corrections, selfApprovals, cashHeld, sharedPhones, missedFirst];

interface Person {
  id: string;
  name: string;
  atStake: Kobo;
  openSigns: number;
  /** By the key of each check's table. */
  counts: Record<string, number>;
}

const allOf = ({ counts }: Person): number => Object.values(counts).reduce((sum, count) => sum + count, 0);

function byPerson(people: Person[], checks: Figure[]): Table {
  const fields: Field<Person>[] = [
    field("name", "Staff"),
    field("atStake", "At stake", "money"),
    field("openSigns", "Open signs", "count", ({ id }) => `/reports/signs?staffId=${id}`),
    ...checks.map(({ key, label }): Field<Person> => ({
      key,
      header: label,
      kind: "count",
      value: ({ counts }) => counts[key] ?? 0,
    })),
  ];
  const note =
    "A sign is a reason to ask, and proves nothing. Money is at stake until someone else has looked into it.";
  return table(
    { key: "staff", title: "By person", note, about: "staff", fields },
    people.sort(
      (a, b) =>
        Number(b.atStake - a.atStake) ||
        b.openSigns - a.openSigns ||
        allOf(b) - allOf(a) ||
        a.name.localeCompare(b.name),
    ),
  );
}

async function findExceptions(scope: Scope): Promise<Findings> {
  const people = new Map<string, Person>();
  const personOf = (id: string, name: string): Person => {
    const person = people.get(id) ?? { id, name, atStake: 0n, openSigns: 0, counts: {} };
    people.set(id, person);
    return person;
  };

  const { tables, tallies } = await readSigns(scope);
  for (const { personId, name, open, atStakeKobo } of tallies) {
    const person = personOf(personId, name);
    person.atStake += atStakeKobo;
    person.openSigns += open;
  }

  const counted: Figure[] = [];
  const { company, filter } = scope;
  const hasPassbooks = (company.savingsEnabled || company.sharesEnabled) && !filter.loanTypeId;
  for (const { label, read } of hasPassbooks ? [...CHECKS, passbookEntries] : CHECKS) {
    const { cases, byStaff } = await read(scope);
    const { key, rowCount } = cases;
    tables.push(cases);
    counted.push({ key, label, kind: "count", value: rowCount, href: `#${key}` });
    for (const { id, name, count } of byStaff) {
      const { counts } = personOf(id, name);
      counts[key] = (counts[key] ?? 0) + count;
    }
  }
  const { cases: covered } = await underCover.read(scope);

  const atStake = toNaira(tallies.reduce((sum, { atStakeKobo }) => sum + atStakeKobo, 0n));
  const openSigns = tallies.reduce((sum, { open }) => sum + open, 0);
  return {
    figures: [
      { key: "atStake", label: "At stake", kind: "money", value: atStake, href: "#staff" },
      { key: "openSigns", label: "Open signs", kind: "count", value: openSigns, href: "/reports/signs" },
      ...counted,
    ],
    charts: [],
    tables: [byPerson([...people.values()], counted), ...tables, covered],
  };
}

/** Each check starts from an index of its own few cases, whatever the period. */
export function exceptions(scope: Scope): Promise<Findings> {
  return withKeptPlans(scope.tx, () => findExceptions(scope));
}
