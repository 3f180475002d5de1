import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { NewsCard } from "@/components/oversight/inbox/news-card";
import { TrayCard } from "@/components/oversight/inbox/tray-card";
import { Card, Columns } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { getInbox, listNotices } from "@/lib/oversight/inbox/feature";
import { countOf } from "@/lib/platform/text/format";
import { inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Inbox" };

export default async function InboxPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const query = await searchParams;
  const { tray } = inputFrom(getInbox, query);
  const { waiting, trays } = await load(getInbox, { tray });
  const cards = (
    <>
      {waiting === 0 && (
        <Card flush>
          <EmptyState
            icon={CircleCheck}
            title={tray ? "No more of these wait for you" : "Nothing waits for you"}
          />
        </Card>
      )}
      {trays.map((each) => (
        <TrayCard key={each.key} tray={each} isAlone={Boolean(tray)} />
      ))}
    </>
  );
  return (
    <>
      <PageHeader
        title="Inbox"
        description={
          waiting > 0 && `${countOf(waiting, "thing waits", "things wait")} for you, the oldest first.`
        }
        back={tray ? { href: "/inbox", label: "All that waits" } : undefined}
      />
      {tray ? (
        cards
      ) : (
        <Columns aside={<NewsCard cursor={inputFrom(listNotices, query).cursor} />}>{cards}</Columns>
      )}
    </>
  );
}
