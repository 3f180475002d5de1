import type { ReactNode } from "react";
import { Change } from "@/components/oversight/reports/change";
import { Link } from "@/components/ui/link";
import { Stat, Stats } from "@/components/ui/stat";
import { Table } from "@/components/ui/table";
import type { FiguresBefore } from "@/lib/oversight/dashboards/before";
import type { Figures } from "@/lib/oversight/dashboards/figures";
import { countOf, groupDigits } from "@/lib/platform/text/format";
import { getViewer } from "@/lib/server/page";
import { collectedOn, listsBehind } from "./links";

export async function PortfolioStats({
  figures,
}: {
  figures: Figures & { before: FiguresBefore };
}): Promise<ReactNode> {
  const { actor, format, today } = await getViewer();
  // The lists also hold a covered team, which these figures leave out.
  const whose = actor.covers.length > 0 ? { supervisorId: actor.id } : {};
  const lists = listsBehind(whose);
  return (
    <Stats>
      <Stat
        label="Portfolio"
        value={format.money(figures.portfolio)}
        note={countOf(figures.loans, "loan")}
        change={<Change kind="money" value={figures.portfolio} before={figures.before.portfolio} />}
        href={lists.portfolio}
      />
      <Stat
        label="PAR 30"
        value={`${figures.par30Percent}%`}
        note={format.money(figures.par30)}
        change={<Change kind="percent" value={figures.par30Percent} before={figures.before.par30Percent} />}
        href={lists.par30}
      />
      <Stat label="Still due today" value={format.money(figures.dueToday)} href={lists.dueToday} />
      <Stat
        label="Collected today"
        value={format.money(figures.collectedToday)}
        change={<Change kind="money" value={figures.collectedToday} before={figures.before.collectedToday} />}
        href={collectedOn(today, undefined, whose)}
      />
    </Stats>
  );
}

type Line = Figures & { id: string; name: string };

/** Officers or teams side by side. */
export async function Comparison({
  lines,
  of,
}: {
  lines: Line[];
  of: "officers" | "teams";
}): Promise<ReactNode> {
  const { format, today } = await getViewer();
  if (lines.length === 0) return <p className="p-4 text-muted md:p-5">There are no {of} yet.</p>;
  const lists = ({ id }: Line): ReturnType<typeof listsBehind> =>
    listsBehind(of === "teams" ? { supervisorId: id } : { officerId: id });
  const link = (href: string, text: string): ReactNode => (
    <Link
      href={href}
      className="inline-block min-h-6 min-w-6 content-center hover:text-accent hover:underline"
    >
      {text}
    </Link>
  );
  return (
    <Table
      label={`The ${of} compared`}
      items={lines}
      keyOf={({ id }) => id}
      columns={[
        {
          header: of === "teams" ? "Supervisor" : "Officer",
          cell: ({ name }) => <span className="font-medium">{name}</span>,
        },
        {
          header: "Still due today",
          numeric: true,
          cell: (line) => link(lists(line).dueToday, format.money(line.dueToday)),
        },
        of === "officers" && {
          header: "Collected today",
          numeric: true,
          cell: (line) => link(collectedOn(today, line.id), format.money(line.collectedToday)),
        },
        {
          header: "Late loans",
          numeric: true,
          cell: (line) => link(lists(line).late, groupDigits(line.lateLoans)),
        },
        {
          header: "Portfolio",
          numeric: true,
          cell: (line) => link(lists(line).portfolio, format.money(line.portfolio)),
        },
        { header: "PAR 30", numeric: true, cell: (line) => link(lists(line).par30, `${line.par30Percent}%`) },
      ]}
    />
  );
}
