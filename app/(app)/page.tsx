import type { ReactNode } from "react";
import { CompanyDashboard } from "@/components/dashboard/company-dashboard";
import { OfficerDashboard } from "@/components/dashboard/officer-dashboard";
import { TeamDashboard } from "@/components/dashboard/team-dashboard";
import { getViewer } from "@/lib/api/page";

export const metadata = { title: "Home" };

export default async function HomePage(): Promise<ReactNode> {
  const { can } = await getViewer();
  if (can("report.system")) return <CompanyDashboard />;
  return can("report.team") ? <TeamDashboard /> : <OfficerDashboard />;
}
