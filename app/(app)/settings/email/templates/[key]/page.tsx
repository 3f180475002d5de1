import type { ReactNode } from "react";
import { TemplateEditor } from "@/components/settings/template-editor";
import { load, type PageProps } from "@/lib/api/page";
import { getEmailTemplate } from "@/lib/mail/operations";
import type { TemplateKey } from "@/lib/mail/templates";

export const metadata = { title: "Email template" };

export default async function TemplatePage({ params }: PageProps<{ key: TemplateKey }>): Promise<ReactNode> {
  return <TemplateEditor template={await load(getEmailTemplate, await params)} />;
}
