"use client";

import type { ReactNode } from "react";
import { useViewer } from "@/components/ui/viewer";
import type { RepaymentView } from "@/lib/repayments/view";
import { ReverseDialog } from "./reverse-dialog";

export function RepaymentActions({ repayment }: { repayment: RepaymentView }): ReactNode {
  return useViewer().can("loan.correct") && !repayment.reversed && <ReverseDialog repayment={repayment} />;
}
