import type { ReactNode } from "react";
import { OrganisationChart } from "@/components/staff/organisation-chart";
import { StaffHeader } from "@/components/staff/staff-header";
import { load } from "@/lib/api/page";
import { getOrganisationChart } from "@/lib/staff/operations";

export const metadata = { title: "Organisation chart" };

export default async function OrganisationChartPage(): Promise<ReactNode> {
  return (
    <>
      <StaffHeader view="chart" />
      <OrganisationChart chart={await load(getOrganisationChart, {})} />
    </>
  );
}
