import { View } from "@react-pdf/renderer";
import type { ReactNode } from "react";
import type { Company } from "@/generated/prisma/client";
import { sumKobo } from "@/lib/lending/money";
import { EDITABLE, isOneOf } from "@/lib/lending/statuses";
import { Facts, Figures, Heading, Note, Warning } from "@/lib/platform/pdf/blocks";
import { renderPapers, type PaperWithBody } from "@/lib/platform/pdf/page";
import { Table } from "@/lib/platform/pdf/table";
import { Text } from "@/lib/platform/pdf/text";
import { INK, MUTED } from "@/lib/platform/pdf/theme";
import { countOf, formatterFor, phoneText, type Formatter } from "@/lib/platform/text/format";
import { interestText, periodText } from "@/lib/portfolio/loan-types/wording";
import type { Agreement } from "./agreement";
import { clausesOf, penaltyOf } from "./agreement-wording";

/** A clause of more characters than this may run over the end of a page. */
const LONGEST_UNBROKEN = 600;

function Schedule({ schedule, format }: Pick<Agreement, "schedule"> & { format: Formatter }): ReactNode {
  const principal = sumKobo(schedule, (row) => row.principalKobo);
  const interest = sumKobo(schedule, (row) => row.interestKobo);
  const rows: string[][] = [];
  let left = principal + interest;
  for (const { dueOn, principalKobo, interestKobo } of schedule) {
    left -= principalKobo + interestKobo;
    const amounts = [principalKobo, interestKobo, principalKobo + interestKobo, left];
    rows.push([String(rows.length + 1), format.day(dueOn), ...amounts.map(format.money)]);
  }
  const figures = ["Principal", "Interest", "Instalment", "Left to pay"].map((header) => ({
    header,
    numeric: true,
  }));
  return (
    <Table
      columns={[{ header: "No." }, { header: "Due" }, ...figures]}
      rows={rows}
      total={["In all", "", ...[principal, interest, principal + interest].map(format.money)]}
    />
  );
}

function Signatures({ signers }: { signers: [capacity: string, name: string][] }): ReactNode {
  return (
    <View wrap={false}>
      <Heading>Signatures</Heading>
      <Text>
        We have read this agreement, or had it read to us in a language that we understand, and accept it.
      </Text>
      <View style={{ flexDirection: "row", flexWrap: "wrap", justifyContent: "space-between" }}>
        {signers.map(([capacity, name], index) => (
          <View
            key={index}
            style={{ width: "46%", marginTop: 42, paddingTop: 3, borderTop: `0.5 solid ${INK}` }}
          >
            <Text style={{ fontWeight: 700 }}>{name ? `${capacity}: ${name}` : capacity}</Text>
            <Text style={{ color: MUTED, fontSize: 8 }}>
              {name ? "Signature or thumbprint, and date" : "Name, signature and date"}
            </Text>
          </View>
        ))}
      </View>
    </View>
  );
}

export function agreementPaper(company: Company, agreement: Agreement): PaperWithBody {
  const { loan, schedule, guarantors, address } = agreement;
  const format = formatterFor(company);
  const { money, day } = format;
  const penalty = penaltyOf(agreement, format);
  return [
    {
      company,
      title: `Loan agreement ${loan.loanNumber}`,
      subtitle: `${loan.borrowerName} · ${loan.borrowerCode}`,
    },
    <>
      {isOneOf(loan.status, EDITABLE) && (
        <Warning>This loan is not yet approved. These terms are not an offer.</Warning>
      )}
      <Figures
        figures={[
          ["Amount lent", money(loan.principal)],
          ["Total to repay", money(loan.totalRepayable)],
          ["Total cost: interest and fee", money(loan.totalCost)],
          ["APR", loan.aprPercent && `${loan.aprPercent}%`],
        ]}
      />
      <Facts
        facts={[
          ["Borrower", loan.borrowerName],
          ["Phone", loan.borrowerPhone && phoneText(loan.borrowerPhone)],
          ["Address", address],
          ["Union", loan.unionName],
          ["Loan type", loan.loanTypeName],
          ["Credit officer", loan.officerName],
          ["Repayment", `${countOf(schedule.length, "instalment")}, ${periodText(loan)}`],
          ["Paid out", loan.disbursedOn && day(loan.disbursedOn)],
          ["Interest", interestText(loan)],
          ["Processing fee", money(loan.processingFee)],
          ["Late penalty", penalty?.rate ?? "None"],
          ["Penalty cap", penalty && money(loan.penaltyCap)],
        ]}
      />
      <Note>APR is the yearly cost of the loan as a percentage, counting both the interest and the fee.</Note>
      {penalty && <Note>{penalty.note}</Note>}
      <Heading>Terms</Heading>
      {clausesOf(agreement, company.name, format).map((clause, index) => (
        <View
          key={index}
          wrap={clause.length > LONGEST_UNBROKEN}
          style={{ flexDirection: "row", marginBottom: 3 }}
        >
          <Text style={{ width: 16 }}>{`${index + 1}.`}</Text>
          <Text style={{ flex: 1 }}>{clause}</Text>
        </View>
      ))}
      {guarantors.length > 0 && (
        <>
          <Heading>Guarantors</Heading>
          <Table
            columns={["Name", "Phone", "Relationship", "Address"].map((header) => ({ header }))}
            rows={guarantors.map(({ name, phone, relationship, address, isMember }) => [
              name,
              phone ? phoneText(phone) : "",
              relationship ?? "",
              isMember ? "A member" : (address ?? ""),
            ])}
          />
        </>
      )}
      <Heading>Schedule</Heading>
      <Schedule schedule={schedule} format={format} />
      {!loan.disbursedOn && (
        <Note>
          This schedule and the APR assume that the loan is paid out today. They are fixed on the day that it
          is.
        </Note>
      )}
      {loan.rescheduledOn && (
        <Note>{`This is the first schedule. It was replaced on ${day(loan.rescheduledOn)}.`}</Note>
      )}
      <Signatures
        signers={[
          ["Borrower", loan.borrowerName],
          ...guarantors.map(({ name }): [string, string] => ["Guarantor", name]),
          [`For ${company.name}`, ""],
          ["Witness", ""],
        ]}
      />
    </>,
  ];
}

export function renderAgreement(company: Company, agreement: Agreement): Promise<Buffer> {
  return renderPapers([agreementPaper(company, agreement)]);
}
