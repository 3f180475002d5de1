import type { Metadata } from "next";
import type { ReactNode } from "react";
import { reportNamed, ReportPage } from "@/components/reports/report-page";
import type { PageProps } from "@/lib/api/page";
import { TEAM_REPORTS } from "@/lib/reports/catalogue";

type Props = PageProps<{ name: string }>;

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: TEAM_REPORTS[reportNamed(TEAM_REPORTS, (await params).name)].title };
}

export default async function TeamReportPage({ params, searchParams }: Props): Promise<ReactNode> {
  return (
    <ReportPage name={reportNamed(TEAM_REPORTS, (await params).name)} searchParams={await searchParams} />
  );
}
