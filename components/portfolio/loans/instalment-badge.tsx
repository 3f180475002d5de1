import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import { INSTALMENT_STATUS_NAMES, type InstalmentStatus } from "@/lib/portfolio/loans/instalment-status";
import type { InstalmentView } from "@/lib/portfolio/loans/schedule-view";

const TONES: Partial<Record<InstalmentStatus, Tone>> = {
  OVERDUE: "bad",
  WRITTEN_OFF: "bad",
  DUE_TODAY: "info",
  PAID: "good",
};

export function InstalmentBadge({
  row,
  status,
}: {
  row: InstalmentView;
  status: InstalmentStatus;
}): ReactNode {
  if (status === "PAID" && (row.settledOn ?? "") > row.dueOn) return <Badge tone="warn">Paid late</Badge>;
  if (status === "UPCOMING" && row.paid !== "0.00") return <Badge tone="info">Part paid</Badge>;
  return <Badge tone={TONES[status]}>{INSTALMENT_STATUS_NAMES[status]}</Badge>;
}
