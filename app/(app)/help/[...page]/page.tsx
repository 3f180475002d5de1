import type { Metadata } from "next";
import { forbidden, notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { Blocks } from "@/components/office/help/blocks";
import { SectionLinks } from "@/components/office/help/section-links";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { INDEX_PAGE } from "@/lib/office/help/files";
import { addressOf } from "@/lib/office/help/links";
import { readHelpPage, type HelpPage } from "@/lib/office/help/pages";
import { mayOpen } from "@/lib/policy/gates";
import { getViewer, type PageProps } from "@/lib/server/page";

type Props = PageProps<{ page: string[] }>;

const loadPage = cache(async (name: string): Promise<HelpPage> => {
  const { actor } = await getViewer();
  if (!mayOpen(actor, `/help/${name}`)) forbidden();
  return (name !== INDEX_PAGE && (await readHelpPage(name))) || notFound();
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { title } = await loadPage((await params).page.join("/"));
  return { title };
}

export default async function ManualPage({ params }: Props): Promise<ReactNode> {
  const { actor } = await getViewer();
  const page = await loadPage((await params).page.join("/"));
  return (
    <>
      <PageHeader title={page.title} back={{ href: "/help", label: "Help" }} />
      <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[minmax(0,50rem)_15rem]">
        <Card>
          <article className="grid grid-cols-1 gap-4 text-[15px] leading-relaxed">
            <Blocks tokens={page.body} resolve={(href) => addressOf(href, page.name, actor)} />
          </article>
        </Card>
        <nav
          aria-label="On this page"
          className="sticky top-5 max-h-[calc(100vh-2.5rem)] overflow-y-auto max-xl:hidden print:hidden"
        >
          <SectionLinks page={page} />
        </nav>
      </div>
    </>
  );
}
