import { CircleHelp, icons } from "lucide-react";
import { createElement, type ReactNode } from "react";
import { MaintenanceBanner } from "@/components/office/settings/maintenance-banner";
import { InboxButton, InboxCountProvider } from "@/components/oversight/inbox/inbox-count";
import { CoverBanner } from "@/components/people/leave/cover-banner";
import { MasqueradeBanner } from "@/components/people/security/masquerade-banner";
import { Avatar } from "@/components/people/staff/avatar";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { ViewerProvider } from "@/components/ui/viewer";
import {
  destinationsFor,
  SECTIONS,
  type Destination,
  type SectionName,
} from "@/lib/platform/features/navigation";
import { getViewer } from "@/lib/server/page";
import { BottomNav } from "./bottom-nav";
import { Brand } from "./brand";
import type { Section } from "./navigation";
import { OfflineBanner } from "./offline-banner";
import { ProfileMenu } from "./profile-menu";
import { SearchButton } from "./search-button";
import { SectionTabs } from "./section-tabs";
import { SectionsProvider } from "./sections";
import { SidebarNav } from "./sidebar-nav";

function sectionsOf(destinations: Destination[]): Section[] {
  return (Object.keys(SECTIONS) as SectionName[]).flatMap((name) => {
    const pages = destinations
      .filter(({ section }) => section === name)
      .map(({ href, label, group }) => ({ href, label, group }));
    return pages[0] ? [{ name, href: pages[0].href, icon: createElement(icons[SECTIONS[name]]), pages }] : [];
  });
}

export async function AppShell({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { actor, company, today } = await getViewer();
  const { currency, dateFormat, timeZone, backdateDays, adminSelfApproval } = company;
  const viewer = {
    id: actor.id,
    name: actor.name,
    role: actor.role,
    today,
    currency,
    dateFormat,
    timeZone,
    backdateDays,
    adminSelfApproval,
    savingsEnabled: company.savingsEnabled,
    sharesEnabled: company.sharesEnabled,
  };
  return (
    <ViewerProvider viewer={viewer}>
      <SectionsProvider sections={sectionsOf(destinationsFor(actor, company))}>
        <InboxCountProvider drawnAt={new Date().toISOString()}>
          <a
            href="#content"
            className="fixed top-2 left-2 z-60 rounded-lg bg-surface px-4 py-3 font-medium not-focus:sr-only"
          >
            Skip to the content
          </a>
          <aside className="fixed inset-y-0 left-0 hidden w-60 flex-col border-r bg-surface lg:flex print:hidden">
            <Link href="/" className="mb-1 flex h-14 shrink-0 items-center px-4 -outline-offset-2">
              <Brand />
            </Link>
            <SidebarNav />
          </aside>
          <div className="lg:pl-60 print:p-0">
            <MasqueradeBanner />
            <header className="border-b bg-surface print:hidden">
              <div className="flex h-14 items-center gap-0.5 pr-2 pl-4 lg:gap-2 lg:px-8">
                <Link href="/" className="mr-auto flex min-h-11 min-w-0 items-center lg:hidden">
                  <Brand />
                </Link>
                <SearchButton />
                {company.isDemo && (
                  <span className="max-sm:hidden">
                    <Badge tone="warn">Demo</Badge>
                  </span>
                )}
                <InboxButton />
                <Link
                  href="/help"
                  className="flex h-9 items-center gap-1.5 rounded-lg px-2.5 font-medium text-muted hover:bg-sunken hover:text-ink max-lg:hidden"
                >
                  <CircleHelp className="size-4" /> Help
                </Link>
                <ProfileMenu avatar={<Avatar person={actor} />} />
              </div>
              <MaintenanceBanner />
              <CoverBanner />
              <OfflineBanner />
            </header>
            <main
              id="content"
              className="mx-auto grid max-w-7xl grid-cols-1 gap-5 px-4 pt-5 pb-24 lg:px-8 lg:pt-7 lg:pb-12 print:p-0"
            >
              <SectionTabs />
              {children}
            </main>
          </div>
          <BottomNav />
        </InboxCountProvider>
      </SectionsProvider>
    </ViewerProvider>
  );
}
