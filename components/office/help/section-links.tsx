import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import type { HelpPage } from "@/lib/office/help/pages";

/** A link to each section of a page. In a guide, those are its tasks. */
export function SectionLinks({ page, className }: { page: HelpPage; className?: string }): ReactNode {
  return (
    <ul className={className}>
      {page.sections.map(({ title, anchor }) => (
        <li key={anchor} className="break-inside-avoid">
          <Link
            href={`/help/${page.name}#${anchor}`}
            className="flex min-h-11 items-center rounded-lg px-2 py-1 font-medium text-accent -outline-offset-2 hover:bg-sunken md:min-h-8"
          >
            {title}
          </Link>
        </li>
      ))}
    </ul>
  );
}
