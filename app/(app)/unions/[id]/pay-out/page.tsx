import { HandCoins } from "lucide-react";
import type { ReactNode } from "react";
import { UnionPayout } from "@/components/portfolio/cycle/union-payout";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Row, Rows } from "@/components/ui/rows";
import { countOf } from "@/lib/platform/text/format";
import { previewUnionPayout } from "@/lib/portfolio/cycle/feature";
import { getUnion } from "@/lib/portfolio/unions/feature";
import { getViewer, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Pay out" };

export default async function PayOutPage({ params }: PageProps): Promise<ReactNode> {
  const { can, format } = await getViewer();
  const { id, name } = await load(getUnion, await params);
  const { waiting, earlier } = await load(previewUnionPayout, { id });
  const mayPay = can("loan.disburse");
  return (
    <>
      <PageHeader title={mayPay ? "Pay out" : "Payouts"} back={{ href: `/unions/${id}`, label: name }} />
      {!mayPay && earlier.length === 0 && (
        <Card flush>
          <EmptyState icon={HandCoins} title="No loans have been paid out together" />
        </Card>
      )}
      {mayPay && waiting.length > 0 && <UnionPayout unionId={id} waiting={waiting} />}
      {mayPay && waiting.length === 0 && (
        <Card flush>
          <EmptyState
            icon={HandCoins}
            title="No approved loans to pay out"
            action={<ButtonLink href={`/approvals?unionId=${id}`}>See what awaits approval</ButtonLink>}
          />
        </Card>
      )}
      {earlier.length > 0 && (
        <Card flush title="Earlier payouts">
          <Rows>
            {earlier.map((payout) => (
              <Row
                key={payout.id}
                href={`/unions/${id}/pay-out/${payout.id}`}
                title={format.day(payout.disbursedOn)}
                value={countOf(payout.loans, "loan")}
              />
            ))}
          </Rows>
        </Card>
      )}
    </>
  );
}
