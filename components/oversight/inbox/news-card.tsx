import { BellOff } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { listNotices } from "@/lib/oversight/inbox/feature";
import { withQuery } from "@/lib/platform/http/address";
import { getViewer, load } from "@/lib/server/page";
import type { Input } from "@/lib/server/registry";
import { NewsList } from "./news-list";

export async function NewsCard({ cursor }: Pick<Input<"listNotices">, "cursor">): Promise<ReactNode> {
  const { actor } = await getViewer();
  const news = await load(listNotices, { cursor });
  const pages = [
    ["Newer", news.previousCursor],
    ["Older", news.nextCursor],
  ].map(
    ([label, cursor]) =>
      cursor && (
        <ButtonLink key={label} href={withQuery("/inbox", { cursor })}>
          {label}
        </ButtonLink>
      ),
  );
  return (
    <Card flush title="News" action={pages}>
      {news.items.length === 0 && (
        <EmptyState icon={BellOff} title="No news">
          Decisions about your loans, requests and cash stay here for 90 days.
        </EmptyState>
      )}
      <NewsList key={cursor} items={news.items} marksRead={!actor.masquerade} />
    </Card>
  );
}
