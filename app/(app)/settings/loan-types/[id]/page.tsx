import type { ReactNode } from "react";
import { LoanTypeForm } from "@/components/loan-types/loan-type-form";
import { load, type PageProps } from "@/lib/api/page";
import { getLoanType } from "@/lib/loan-types/operations";

export const metadata = { title: "Loan type" };

export default async function LoanTypePage({ params }: PageProps): Promise<ReactNode> {
  return <LoanTypeForm type={await load(getLoanType, await params)} />;
}
