import type { ReactNode } from "react";
import { OrganisationChart } from "@/components/people/staff/organisation-chart";
import { StaffHeader } from "@/components/people/staff/staff-header";
import { getOrganisationChart } from "@/lib/people/staff/feature";
import { load } from "@/lib/server/page";

export const metadata = { title: "Organisation chart" };

export default async function OrganisationChartPage(): Promise<ReactNode> {
  return (
    <>
      <StaffHeader />
      <OrganisationChart chart={await load(getOrganisationChart, {})} />
    </>
  );
}
