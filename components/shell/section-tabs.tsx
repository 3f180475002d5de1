"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { tabsOf, type Place, type SectionTab } from "./navigation";
import { useSections } from "./sections";

/** One record, or the form for a new one. Such a page has a link back, in place of tabs. */
const RECORD_PAGE = /\/(new|[0-9a-f-]{36})(\/|$)/;

function tabAt({ section, page }: Place): SectionTab | undefined {
  return tabsOf(section).find(({ pages }) => pages.includes(page));
}

function TabsOfSection({ place }: { place: Place }): ReactNode {
  const tabs = tabsOf(place.section).map(({ label, href, pages }) => ({
    label,
    href,
    current: pages.includes(place.page),
  }));
  return tabs.length > 1 && <Tabs look="section" label={`Pages of ${place.section.name}`} tabs={tabs} />;
}

/** The tabs of the current section. The shell draws them above each page. */
export function SectionTabs(): ReactNode {
  const { place } = useSections();
  const isRecord = RECORD_PAGE.test(usePathname());
  // The layouts of these two give their records no link back.
  const keepsTabs = place?.section.name === "Settings" || place?.section.name === "Books";
  return place && (keepsTabs || !isRecord) && <TabsOfSection place={place} />;
}

/** The pages that share the current tab. A page of a group puts this under its heading. */
export function GroupTabs(): ReactNode {
  const { place } = useSections();
  const tab = place && tabAt(place);
  if (!tab || tab.pages.length < 2) return null;
  const tabs = tab.pages.map((page) => ({
    href: page.href,
    label: page.label,
    current: page === place.page,
  }));
  return <Tabs label={tab.label} tabs={tabs} />;
}

/** The layout of a section whose pages have no heading of their own. */
export function TabLayout({ children }: { children: ReactNode }): ReactNode {
  const { place } = useSections();
  return (
    <>
      {place && <PageHeader title={tabAt(place)?.label} />}
      <GroupTabs />
      {children}
    </>
  );
}
