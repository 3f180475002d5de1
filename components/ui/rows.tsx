import type { ReactNode } from "react";
import { Link } from "./link";

interface RowProps {
  href: string;
  title: ReactNode;
  detail?: ReactNode;
  value?: ReactNode;
  note?: ReactNode;
}

/** A short list of links inside a flush card. */
export function Rows({ children }: { children: ReactNode }): ReactNode {
  return <ul className="divide-y">{children}</ul>;
}

export function Row({ href, title, detail, value, note }: RowProps): ReactNode {
  return (
    <li>
      <Link
        href={href}
        className="flex min-h-12 items-center justify-between gap-4 px-4 py-2.5 -outline-offset-2 hover:bg-page md:px-5"
      >
        <span className="min-w-0">
          <span className="block font-medium">{title}</span>
          {detail && <span className="block text-[13px] text-muted">{detail}</span>}
        </span>
        <span className="shrink-0 text-right tabular-nums">
          <span className="block font-medium">{value}</span>
          {note && <span className="block text-[13px] text-muted">{note}</span>}
        </span>
      </Link>
    </li>
  );
}
