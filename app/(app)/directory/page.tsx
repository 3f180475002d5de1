import type { ReactNode } from "react";
import { DirectoryTable } from "@/components/people/records/directory-table";
import { TextLink } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { listColleagues } from "@/lib/people/records/feature";
import { inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Directory" };

export default async function DirectoryPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const description = (
    <>
      Set your own work phone and photo in <TextLink href="/profile">your profile</TextLink>.
    </>
  );
  return (
    <>
      <PageHeader title="Directory" description={description} />
      <DirectoryTable page={await load(listColleagues, inputFrom(listColleagues, await searchParams))} />
    </>
  );
}
