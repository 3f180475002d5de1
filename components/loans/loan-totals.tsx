import type { ReactNode } from "react";
import { getViewer, load } from "@/lib/api/page";
import type { Input } from "@/lib/api/registry";
import { countOf } from "@/lib/company/format";
import { getLoanTotals } from "@/lib/loans/operations";

/** Totals over every page, led by the figure that the filter is about. */
export async function LoanTotals({ filter }: { filter: Input<"getLoanTotals"> }): Promise<ReactNode> {
  const { money } = (await getViewer()).format;
  const totals = await load(getLoanTotals, filter);
  const figures = [
    countOf(totals.count, "loan"),
    totals.dueToday && `${money(totals.dueToday)} due today`,
    totals.arrears && `${money(totals.arrears)} in arrears`,
    (filter.disbursedFrom ?? filter.disbursedTo) && `${money(totals.disbursed)} disbursed`,
    `${money(totals.principalOutstanding)} principal outstanding`,
  ];
  return figures.filter(Boolean).join(" · ");
}
