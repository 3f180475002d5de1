import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { SectionLinks } from "@/components/office/help/section-links";
import { Card } from "@/components/ui/card";
import { TextLink } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { Row, Rows } from "@/components/ui/rows";
import { OWN_GUIDES, readHelpPage, readShelves } from "@/lib/office/help/pages";
import { getViewer } from "@/lib/server/page";

export const metadata = { title: "Help" };

export default async function HelpIndexPage(): Promise<ReactNode> {
  const { actor } = await getViewer();
  const guide = await readHelpPage(OWN_GUIDES[actor.role]);
  if (!guide) notFound();
  const shelves = await readShelves(actor);
  return (
    <>
      <PageHeader title="Help" description="What do you want to do?" />
      <Card flush title={guide.title} action={<TextLink href={`/help/${guide.name}`}>Read it all</TextLink>}>
        <SectionLinks page={guide} className="p-2 sm:columns-2 md:p-3 xl:columns-3" />
      </Card>
      <div className="-mb-5 gap-5 lg:columns-2">
        {shelves.map(({ title, pages }) => (
          <Card key={title} flush title={title} className="mb-5 break-inside-avoid">
            <Rows>
              {pages.map((page) => (
                <Row key={page.address} href={page.address} title={page.title} detail={page.summary} />
              ))}
            </Rows>
          </Card>
        ))}
      </div>
    </>
  );
}
