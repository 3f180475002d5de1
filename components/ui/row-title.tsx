import type { ReactNode } from "react";
import { Link } from "./link";

/** A table's first cell. Its link covers the whole row. */
export function RowTitle({
  href,
  detail,
  children,
}: {
  href: string;
  detail?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <>
      <Link href={href} className="stretched font-medium">
        {children}
      </Link>
      {detail && <span className="block text-xs text-muted tabular-nums">{detail}</span>}
    </>
  );
}
