import { View } from "@react-pdf/renderer";
import type { ReactNode } from "react";
import type { Company } from "@/generated/prisma/client";
import { METHOD_NAMES } from "@/lib/lending/payment-methods";
import { Figures, Note } from "@/lib/platform/pdf/blocks";
import { renderPapers } from "@/lib/platform/pdf/page";
import { Text } from "@/lib/platform/pdf/text";
import { INK, MUTED, SHADE } from "@/lib/platform/pdf/theme";
import { formatterFor, type Formatter } from "@/lib/platform/text/format";
import type { PayoutLine } from "@/lib/portfolio/cycle/payout-view";
import type { UnionPayoutView } from "@/lib/portfolio/cycle/payouts";
import type { Agreement } from "./agreement";
import { agreementPaper } from "./agreement-pdf";

const SMALL = { color: MUTED, fontSize: 7 } as const;

/** Tall enough for a thumbprint. */
function SigningLine({ line, format }: { line: PayoutLine; format: Formatter }): ReactNode {
  const { money } = format;
  const less = [
    line.processingFee !== "0.00" && `${money(line.processingFee)} fee`,
    line.settled !== "0.00" && `${money(line.settled)} old loan`,
  ].filter(Boolean);
  return (
    <View
      wrap={false}
      style={{
        flexDirection: "row",
        alignItems: "center",
        gap: 12,
        minHeight: 48,
        borderBottom: `0.5 solid ${MUTED}`,
      }}
    >
      <View style={{ width: "30%" }}>
        <Text style={{ fontWeight: 700 }}>{line.borrowerName}</Text>
        <Text style={SMALL}>{`${line.borrowerCode} · ${line.loanNumber}`}</Text>
      </View>
      <View style={{ width: "32%", alignItems: "flex-end" }}>
        <Text style={{ fontWeight: 700 }}>{money(line.handedOver)}</Text>
        {less.length > 0 && <Text style={SMALL}>{`${money(line.principal)} less ${less.join(", ")}`}</Text>}
      </View>
      <View style={{ flex: 1, alignSelf: "stretch", borderLeft: `0.5 solid ${MUTED}` }} />
    </View>
  );
}

/** Repeated on each page of the sheet. */
function SigningHead(): ReactNode {
  return (
    <View
      fixed
      style={{ flexDirection: "row", gap: 12, paddingVertical: 3, backgroundColor: SHADE, fontWeight: 700 }}
    >
      <Text style={{ width: "30%" }}>Member</Text>
      <Text style={{ width: "32%", textAlign: "right" }}>Received</Text>
      <Text>Signature or thumbprint</Text>
    </View>
  );
}

function SigningSheet({ payout, format }: { payout: UnionPayoutView; format: Formatter }): ReactNode {
  const { money } = format;
  return (
    <>
      <Figures
        figures={[
          ["Handed over", money(payout.handedOver)],
          ["Lent", money(payout.principal)],
          ["Less fees", money(payout.processingFee)],
          ["Less old loans", payout.settled !== "0.00" && money(payout.settled)],
        ]}
      />
      <Note>Each member signs, or gives a thumbprint, beside the amount that they have received.</Note>
      <View style={{ marginTop: 8 }}>
        <SigningHead />
        {payout.items.map((line) => (
          <SigningLine key={line.loanId} line={line} format={format} />
        ))}
      </View>
      <View wrap={false} style={{ flexDirection: "row", justifyContent: "space-between", marginTop: 42 }}>
        {[`Paid out by ${payout.paidByName}`, "Witness"].map((signer) => (
          <Text key={signer} style={{ width: "46%", paddingTop: 3, borderTop: `0.5 solid ${INK}` }}>
            {signer}
          </Text>
        ))}
      </View>
    </>
  );
}

export function renderPayoutPapers(
  company: Company,
  payout: UnionPayoutView,
  agreements: readonly Agreement[],
): Promise<Buffer> {
  const format = formatterFor(company);
  const subtitle = `${payout.unionName} · ${format.day(payout.disbursedOn)} · ${METHOD_NAMES[payout.method]}`;
  return renderPapers([
    [
      { company, title: "Signing sheet", subtitle },
      <SigningSheet key="sheet" payout={payout} format={format} />,
    ],
    ...agreements.map((agreement) => agreementPaper(company, agreement)),
  ]);
}
