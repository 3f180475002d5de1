import type { ReactNode } from "react";
import { MailServerForm } from "@/components/office/settings/mail-server-form";
import { MailTable } from "@/components/office/settings/mail-table";
import { MailTrouble } from "@/components/office/settings/mail-trouble";
import { Badge } from "@/components/ui/badge";
import { Card, Columns } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Row, Rows } from "@/components/ui/rows";
import { getMailServer, listEmailTemplates, listMail } from "@/lib/platform/mail/feature";
import { getViewer, inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Email" };

export default async function EmailPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const { actor, can } = await getViewer();
  const mail = await load(listMail, inputFrom(listMail, await searchParams));
  if (!can("settings.manage")) return <MailTable page={mail} />;
  const [{ server, pause, retryable }, templates] = await Promise.all([
    load(getMailServer, {}),
    load(listEmailTemplates, {}),
  ]);
  const templateList = (
    <Card flush title="Templates">
      <Rows>
        {templates.items.map(({ id, name, isEdited }) => (
          <Row
            key={id}
            href={`/settings/email/templates/${id}`}
            title={name}
            value={isEdited && <Badge tone="info">Edited</Badge>}
          />
        ))}
      </Rows>
    </Card>
  );
  return (
    <>
      {!server && (
        <Notice title="No mail server is set, so no email is sent">
          Everything else works, and staff hear of decisions through the bell. An admin resets forgotten
          passwords.
        </Notice>
      )}
      {server?.password === "unreadable" && (
        <Notice tone="bad" title="Enter the mail server's password again">
          It was saved under another machine&apos;s secret, so no email can be sent until then.
        </Notice>
      )}
      {server && <MailTrouble pause={pause} retryable={retryable} />}
      <Columns aside={templateList}>
        <MailServerForm server={server} myEmail={actor.email} />
      </Columns>
      <MailTable page={mail} />
    </>
  );
}
