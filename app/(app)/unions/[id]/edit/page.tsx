import type { ReactNode } from "react";
import { UnionForm } from "@/components/unions/union-form";
import { PageHeader } from "@/components/ui/page-header";
import { load, type PageProps } from "@/lib/api/page";
import { getUnion } from "@/lib/unions/operations";

export const metadata = { title: "Edit union" };

export default async function EditUnionPage({ params }: PageProps): Promise<ReactNode> {
  const union = await load(getUnion, await params);
  return (
    <>
      <PageHeader title="Edit union" back={{ href: `/unions/${union.id}`, label: union.name }} />
      <UnionForm union={union} />
    </>
  );
}
