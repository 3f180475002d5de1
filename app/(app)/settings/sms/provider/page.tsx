import type { ReactNode } from "react";
import { OptionsForm } from "@/components/office/sms/options-form";
import { ProviderForm } from "@/components/office/sms/provider-form";
import { ProviderNotice } from "@/components/office/sms/provider-notice";
import { getSmsSettings } from "@/lib/platform/sms/feature";
import { load } from "@/lib/server/page";

export const metadata = { title: "SMS set-up" };

export default async function SmsProviderPage(): Promise<ReactNode> {
  const { settings, reportAddress } = await load(getSmsSettings, {});
  return (
    <>
      <ProviderNotice settings={settings} />
      <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-2">
        <ProviderForm settings={settings} reportAddress={reportAddress} />
        {settings && <OptionsForm settings={settings} />}
      </div>
    </>
  );
}
