import type { ReactNode } from "react";
import { CompanyForm } from "@/components/settings/company-form";
import { load } from "@/lib/api/page";
import { getCompany } from "@/lib/settings/operations";

export const metadata = { title: "Company settings" };

export default async function CompanySettingsPage(): Promise<ReactNode> {
  return <CompanyForm company={await load(getCompany, {})} />;
}
