import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { UnionForm } from "@/components/unions/union-form";

export const metadata = { title: "New union" };

export default function NewUnionPage(): ReactNode {
  return (
    <>
      <PageHeader title="New union" back={{ href: "/unions", label: "Unions" }} />
      <UnionForm />
    </>
  );
}
