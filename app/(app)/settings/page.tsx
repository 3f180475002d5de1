import type { ReactNode } from "react";
import { CompanyForm } from "@/components/settings/company-form";
import { LogoCard } from "@/components/settings/logo-card";
import { Columns } from "@/components/ui/card";
import { load } from "@/lib/api/page";
import { logoAddress } from "@/lib/company/branding";
import { getCompany } from "@/lib/settings/operations";
import { currencies, currencyChoices, timeZoneChoices } from "@/lib/settings/regions";

export const metadata = { title: "Company settings" };

export default async function CompanySettingsPage(): Promise<ReactNode> {
  const company = await load(getCompany, {});
  return (
    <Columns aside={<LogoCard address={logoAddress(company)} />}>
      <CompanyForm
        company={company}
        timeZones={timeZoneChoices(company.timeZone)}
        currencies={currencyChoices(company.isCurrencyFixed ? [company.currency] : currencies())}
      />
    </Columns>
  );
}
