import type { Instalment, Loan } from "@/generated/prisma/client";
import type { Day } from "@/lib/lending/days";
import type { Kobo } from "@/lib/lending/money";
import { daysOverdue } from "@/lib/lending/penalty";
import { sql, staffName, type Sql } from "@/lib/platform/db";
import { pendingPenaltySql } from "@/lib/portfolio/loans/fragments";
import { instalmentStatus, type InstalmentStatus } from "@/lib/portfolio/loans/instalment-status";
import { toInstalmentView, type InstalmentView } from "@/lib/portfolio/loans/schedule-view";

interface OfLoan extends Pick<
  Loan,
  | "loanNumber"
  | "memberId"
  | "borrowerName"
  | "borrowerCode"
  | "borrowerPhone"
  | "unionId"
  | "assignedOfficerId"
> {
  loanId: string;
  /** Null when the union is outside the reader's scope. */
  unionName: string | null;
  officerName: string;
}

export type InstalmentRow = Instalment & OfLoan & { isWrittenOff: boolean; pendingPenaltyKobo: Kobo };

export interface ListedInstalment extends InstalmentView, OfLoan {
  /** The loan's id and the instalment's number. */
  id: string;
  status: InstalmentStatus;
  daysOverdue: number;
}

/** For an instalment `i` of a loan `l`. The penalty since the loan's last event joins its last instalment. */
export function instalmentColumns(today: Day): Sql {
  return sql`i.*, l."loanNumber", l."memberId", l."borrowerName", l."borrowerCode", l."borrowerPhone", l."unionId",
    l."assignedOfficerId", ${staffName(`l."assignedOfficerId"`)} AS "officerName",
    (SELECT name FROM "Union" WHERE id = l."unionId") AS "unionName", l.status = 'WRITTEN_OFF' AS "isWrittenOff",
    CASE WHEN i."dueOn" = l."lastDueOn" AND i.number = (SELECT max(number) FROM "Instalment" WHERE "loanId" = l.id)
      THEN ${pendingPenaltySql(today)} ELSE 0 END AS "pendingPenaltyKobo"`;
}

export function toListedInstalment(row: InstalmentRow, today: Day): ListedInstalment {
  const instalment = toInstalmentView(row, row.pendingPenaltyKobo);
  const status = instalmentStatus(instalment, today, row.isWrittenOff);
  return {
    id: `${row.loanId}:${row.number}`,
    ...instalment,
    status,
    daysOverdue: status === "OVERDUE" ? daysOverdue(instalment.dueOn, today) : 0,
    loanId: row.loanId,
    loanNumber: row.loanNumber,
    memberId: row.memberId,
    borrowerName: row.borrowerName,
    borrowerCode: row.borrowerCode,
    borrowerPhone: row.borrowerPhone,
    unionId: row.unionId,
    unionName: row.unionName,
    assignedOfficerId: row.assignedOfficerId,
    officerName: row.officerName,
  };
}
