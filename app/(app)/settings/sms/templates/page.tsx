import type { ReactNode } from "react";
import { AddLanguage, RemoveLanguage } from "@/components/office/sms/language-dialogs";
import { Badge } from "@/components/ui/badge";
import { Card, Columns } from "@/components/ui/card";
import { Row, Rows } from "@/components/ui/rows";
import { listSmsLanguages, listSmsTemplates } from "@/lib/platform/sms/feature";
import { ENGLISH_ID } from "@/lib/platform/sms/wording/templates";
import { countOf } from "@/lib/platform/text/format";
import { getViewer, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "SMS wording" };

export default async function SmsTemplatesPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const { money } = (await getViewer()).format;
  const { languageId: asked } = await searchParams;
  const languages = (await load(listSmsLanguages, {})).items;
  const { id: languageId, name } = languages.find(({ id }) => id === asked) ?? {
    id: ENGLISH_ID,
    name: "English",
  };
  const templates = await load(listSmsTemplates, { languageId });
  const languageList = (
    <Card flush title="Languages" action={<AddLanguage key={languages.length} />}>
      <Rows>
        {languages.map((language) => (
          <Row
            key={language.id}
            href={`/settings/sms/templates?languageId=${language.id}`}
            title={language.name}
            value={language.id === languageId && <Badge tone="info">Shown</Badge>}
          />
        ))}
      </Rows>
    </Card>
  );
  return (
    <>
      <Columns aside={languageList}>
        <Card
          flush
          title={`Templates in ${name}`}
          description="A message has one sentence for each thing that happened, inside the first template."
          action={languageId !== ENGLISH_ID && <RemoveLanguage id={languageId} name={name} />}
        >
          <Rows>
            {templates.items.map(({ id, name, body, isEdited, segments, cost }) => (
              <Row
                key={id}
                href={`/settings/sms/templates/${id}?languageId=${languageId}`}
                title={
                  <>
                    {name} {isEdited && <Badge tone="info">Edited</Badge>}
                  </>
                }
                detail={<span className="wrap-anywhere">{body}</span>}
                value={cost && money(cost)}
                note={countOf(segments, "segment")}
              />
            ))}
          </Rows>
        </Card>
      </Columns>
    </>
  );
}
