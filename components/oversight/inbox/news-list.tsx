"use client";

import { useEffect, useState, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Row, Rows } from "@/components/ui/rows";
import { useViewer } from "@/components/ui/viewer";
import type { NoticeView } from "@/lib/oversight/inbox/notices";
import { perform } from "@/lib/server/browser";

/** Seeing the list marks it as read. What was new on arrival keeps its badge until the reader leaves. */
export function NewsList({ items, marksRead }: { items: NoticeView[]; marksRead: boolean }): ReactNode {
  const { format } = useViewer();
  const [newIds] = useState(() => items.filter(({ isRead }) => !isRead).map(({ id }) => id));
  useEffect(() => {
    if (marksRead && newIds[0]) void perform("markNoticesRead", { upToId: newIds[0] });
  }, [marksRead, newIds]);
  return (
    <Rows>
      {items.map(({ id, href, title, createdAt, isRead }) => (
        <Row
          key={id}
          href={href}
          title={title}
          detail={format.moment(createdAt)}
          value={(!isRead || newIds.includes(id)) && <Badge tone="info">New</Badge>}
        />
      ))}
    </Rows>
  );
}
