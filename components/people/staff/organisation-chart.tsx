import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import type { Chart, ChartPerson } from "@/lib/people/staff/chart";
import { countOf } from "@/lib/platform/text/format";
import { ROLE_NAMES } from "@/lib/policy/roles";
import { WithAvatar } from "./avatar";

/** A list whose items hang from one line, each by an elbow. */
const BRANCHES =
  "ml-5 *:relative *:pt-2 *:pl-5 *:before:absolute *:before:inset-y-0 *:before:left-0 *:before:border-l *:before:border-edge/60 *:last:before:h-9 *:after:absolute *:after:top-9 *:after:left-0 *:after:w-5 *:after:border-t *:after:border-edge/60";

function Person({ person, detail }: { person: ChartPerson; detail?: string }): ReactNode {
  return (
    <Link
      href={`/staff/${person.id}`}
      className="flex min-h-14 items-center justify-between gap-3 rounded-xl border bg-surface px-3.5 py-2 shadow-card hover:bg-sunken"
    >
      <WithAvatar person={person}>
        <span className="block truncate font-medium">{person.name}</span>
        <span className="block text-xs text-muted">
          {[ROLE_NAMES[person.role], detail].filter(Boolean).join(" · ")}
        </span>
      </WithAvatar>
      {!person.isActive && <Badge>Inactive</Badge>}
    </Link>
  );
}

function Officers({ officers }: { officers: ChartPerson[] }): ReactNode {
  return (
    <ul className={BRANCHES}>
      {officers.map((officer) => (
        <li key={officer.id}>
          <Person person={officer} detail={countOf(officer.unions, "union")} />
        </li>
      ))}
    </ul>
  );
}

function Tier({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section>
      <h2 className="mb-2 text-[13px] font-medium text-muted">{title}</h2>
      <ul className="grid grid-cols-1 items-start gap-5 sm:grid-cols-2 xl:grid-cols-3">{children}</ul>
    </section>
  );
}

export function OrganisationChart({
  chart: { admins, auditors, teams, unsupervised },
}: {
  chart: Chart;
}): ReactNode {
  const flat = (title: string, people: ChartPerson[]): ReactNode =>
    people.length > 0 && (
      <Tier title={title}>
        {people.map((person) => (
          <li key={person.id}>
            <Person person={person} />
          </li>
        ))}
      </Tier>
    );
  return (
    <>
      {flat("Running the company", admins)}
      {teams.length > 0 && (
        <Tier title="Teams">
          {teams.map(({ supervisor, officers }) => (
            <li key={supervisor.id}>
              <Person person={supervisor} detail={countOf(officers.length, "officer")} />
              <Officers officers={officers} />
            </li>
          ))}
        </Tier>
      )}
      {flat("With no supervisor, so only admins approve their loans", unsupervised)}
      {flat("Outside the hierarchy", auditors)}
    </>
  );
}
