import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Row, Rows } from "@/components/ui/rows";
import { countInbox } from "@/lib/oversight/inbox/feature";
import { groupDigits } from "@/lib/platform/text/format";
import { load } from "@/lib/server/page";

export type Line = [title: string, count: number, href: string];

/** A dashboard's summary of the reader's inbox. `more` are figures that need watching, but wait for nobody. */
export async function NeedsAttention({ more = [] }: { more?: Line[] }): Promise<ReactNode> {
  const { trays } = await load(countInbox, {});
  const waiting = trays.map(({ key, title, count }): Line => [title, count, `/inbox?tray=${key}`]);
  const lines = [...waiting, ...more].filter(([, count]) => count > 0);
  return (
    <Card flush title="Needs attention">
      {lines.length === 0 && <p className="p-4 text-muted md:p-5">Nothing is waiting.</p>}
      <Rows>
        {lines.map(([title, count, href]) => (
          <Row key={title} href={href} title={title} value={groupDigits(count)} />
        ))}
      </Rows>
    </Card>
  );
}
