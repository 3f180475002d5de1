import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Row, Rows } from "@/components/ui/rows";
import { countInbox } from "@/lib/oversight/inbox/feature";
import { groupDigits } from "@/lib/platform/text/format";
import { load } from "@/lib/server/page";

export type Line = [title: string, count: number, href: string];

interface NeedsAttentionProps {
  /** Figures that need watching, but wait for nobody. */
  more?: Line[];
  /** The keys of trays that have a card of their own on the same page. */
  except?: string[];
}

/** A dashboard's summary of the reader's inbox. */
export async function NeedsAttention({ more = [], except = [] }: NeedsAttentionProps): Promise<ReactNode> {
  const { trays } = await load(countInbox, {});
  const waiting = trays
    .filter(({ key }) => !except.includes(key))
    .map(({ key, title, count }): Line => [title, count, `/inbox?tray=${key}`]);
  const lines = [...waiting, ...more].filter(([, count]) => count > 0);
  if (lines.length === 0 && except.length > 0) return null;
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
