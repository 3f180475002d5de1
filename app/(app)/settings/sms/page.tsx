import type { ReactNode } from "react";
import { SmsTable } from "@/components/field/messages/sms-table";
import { ProviderNotice } from "@/components/office/sms/provider-notice";
import { SmsFigures } from "@/components/office/sms/sms-figures";
import { SmsTrouble } from "@/components/office/sms/sms-trouble";
import { getSmsSettings, listSms } from "@/lib/platform/sms/feature";
import { getViewer, inputFrom, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "SMS" };

export default async function SmsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const { can } = await getViewer();
  const messages = await load(listSms, inputFrom(listSms, await searchParams));
  if (!can("settings.manage")) return <SmsTable page={messages} />;
  const state = await load(getSmsSettings, {});
  return (
    <>
      <ProviderNotice settings={state.settings} />
      {state.settings && <SmsTrouble pause={state.pause} retryable={state.retryable} />}
      {state.settings && <SmsFigures {...state} />}
      <SmsTable page={messages} />
    </>
  );
}
