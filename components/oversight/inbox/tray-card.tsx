import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { TextLink } from "@/components/ui/link";
import { Row, Rows } from "@/components/ui/rows";
import type { TrayView } from "@/lib/oversight/inbox/waiting";
import { groupDigits } from "@/lib/platform/text/format";
import { getViewer } from "@/lib/server/page";

const LINK = "inline-flex min-h-11 items-center text-[13px] md:min-h-8";

/** `isAlone` is for the tray's own page, which has no longer list to lead to. */
export async function TrayCard({ tray, isAlone }: { tray: TrayView; isAlone: boolean }): Promise<ReactNode> {
  const { format } = await getViewer();
  const { key, count, items, page } = tray;
  const isCut = count > items.length;
  const title = (
    <>
      {tray.title} <span className="ml-1 font-medium text-muted tabular-nums">{groupDigits(count)}</span>
    </>
  );
  const action = (
    <TextLink href={page.href} className={LINK}>
      {page.label}
    </TextLink>
  );
  return (
    <Card flush title={title} action={action} description={isAlone && isCut && `The oldest ${items.length}.`}>
      <Rows>
        {items.map(({ id, href, title, createdAt, amount }) => (
          <Row
            key={id}
            href={href}
            title={title}
            detail={format.moment(createdAt)}
            value={amount && format.money(amount)}
          />
        ))}
      </Rows>
      {isCut && !isAlone && (
        <p className="border-t px-4 py-1 md:px-5">
          <TextLink href={`/inbox?tray=${key}`} className={LINK}>
            {groupDigits(count - items.length)} more
          </TextLink>
        </p>
      )}
    </Card>
  );
}
