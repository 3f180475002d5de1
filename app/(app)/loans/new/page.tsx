import type { ReactNode } from "react";
import { LoanForm } from "@/components/loans/loan-form";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { load, type PageProps } from "@/lib/api/page";
import { MAX_PAGE_SIZE } from "@/lib/input/fields";
import { listLoanTypes } from "@/lib/loan-types/operations";
import { getMember } from "@/lib/members/operations";

export const metadata = { title: "New loan" };

export default async function NewLoanPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const { memberId } = await searchParams;
  const member = memberId ? await load(getMember, { id: String(memberId) }) : undefined;
  const { items: types } = await load(listLoanTypes, { isActive: true, limit: MAX_PAGE_SIZE });
  return (
    <>
      <PageHeader
        title="New loan"
        back={
          member ? { href: `/members/${member.id}`, label: member.name } : { href: "/loans", label: "Loans" }
        }
      />
      {types.length === 0 ? (
        <Notice tone="warn">No loan type is offered yet. An admin creates one under Settings.</Notice>
      ) : (
        <LoanForm
          types={types}
          member={member && { id: member.id, name: member.name, meetingDay: member.meetingDay }}
        />
      )}
    </>
  );
}
