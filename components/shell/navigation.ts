import type { ReactNode } from "react";
import type { Destination, SectionName } from "@/lib/platform/features/navigation";

export type Page = Pick<Destination, "href" | "label" | "group">;

/** An entry of the menus, with the pages in it that the user may open. It leads to the first. */
export interface Section {
  name: SectionName;
  href: string;
  icon: ReactNode;
  pages: Page[];
}

/** One page, or the pages of a group. */
export interface SectionTab {
  label: string;
  href: string;
  pages: Page[];
}

export interface Place {
  section: Section;
  page: Page;
}

/** The declared page that an address is at, or lies nearest below. */
export function placeOf(sections: Section[], pathname: string): Place | undefined {
  return sections
    .flatMap((section) => section.pages.map((page) => ({ section, page })))
    .filter(({ page }) => pathname === page.href || pathname.startsWith(`${page.href}/`))
    .sort((a, b) => b.page.href.length - a.page.href.length)[0];
}

/** A group of which the user may open only one page goes by that page's name. */
export function tabsOf({ pages }: Section): SectionTab[] {
  return pages.flatMap((page) => {
    const group = page.group ? pages.filter((other) => other.group === page.group) : [page];
    const label = group.length > 1 && page.group ? page.group : page.label;
    return group[0] === page ? [{ label, href: page.href, pages: group }] : [];
  });
}
