import type { ReactNode } from "react";
import { ReportPage } from "@/components/reports/report-page";
import type { PageProps } from "@/lib/api/page";

export const metadata = { title: "Teams compared" };

export default async function TeamsPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  return <ReportPage name="teams" searchParams={await searchParams} />;
}
