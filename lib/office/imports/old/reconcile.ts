import { sumKobo, toNaira, type Kobo } from "@/lib/lending/money";
import { isOneOf, RUNNING } from "@/lib/lending/statuses";
import type { ReconciledLine, Reconciliation } from "@/lib/office/imports/common/views";
import type { MovePlan } from "./plan";
import type { Backup } from "./read-backup";

const NO_AUDIT_LOG =
  "This file has no audit log, so who did what in the old system will be lost. Its backup button leaves the log out: ask for a backup with includeAuditLogs set to true.";

const FIGURES = [
  "members",
  "loans",
  "instalments",
  "repayments",
  "paidOut",
  "repaid",
  "applied",
  "credit",
  "writtenOff",
  "owed",
] as const;
export type Figures = Record<(typeof FIGURES)[number], Kobo>;

/** What the database should hold, by plain arithmetic on the file. */
export function expectedFigures({ members, loans }: MovePlan): Figures {
  const paidOut = loans.filter(({ isPaidOut }) => isPaidOut);
  const left = (statuses: Parameters<typeof isOneOf>[1]): Kobo =>
    sumKobo(paidOut, ({ old, status, paidKobo }) =>
      isOneOf(status, statuses) ? old.principalAmount - paidKobo : 0n,
    );
  const repaid = sumKobo(paidOut, ({ paidKobo }) => paidKobo);
  const credit = -left(["COMPLETED"]);
  return {
    members: BigInt(members.length),
    loans: BigInt(loans.length),
    instalments: sumKobo(paidOut, ({ payout }) => BigInt(payout?.schedule.length ?? 0)),
    repayments: sumKobo(paidOut, ({ repayments }) => BigInt(repayments.length)),
    paidOut: sumKobo(paidOut, ({ old }) => old.principalAmount),
    repaid,
    credit,
    applied: repaid - credit,
    writtenOff: left(["WRITTEN_OFF"]),
    owed: left(RUNNING),
  };
}

/** What the database does hold, read back after the write. */
export async function storedFigures({ tx, members, loans }: MovePlan, importId: string): Promise<Figures> {
  const [figures] = await tx.$queryRaw<[Figures]>`
    WITH mine AS (SELECT l.* FROM "Loan" l JOIN unnest(${loans.map(({ row }) => row.id)}::uuid[]) AS given (id) USING (id))
    SELECT * FROM
      (SELECT count(*) AS members FROM "Member" JOIN unnest(${members.map(({ id }) => id)}::uuid[]) AS given (id) USING (id)) m,
      (SELECT count(*) AS instalments FROM "Instalment" WHERE "loanId" IN (SELECT id FROM mine)) i,
      (SELECT count(*) FILTER (WHERE kind = 'REPAYMENT') AS repayments,
        coalesce(sum("amountKobo") FILTER (WHERE kind = 'REPAYMENT'), 0)::bigint AS repaid,
        coalesce(sum("amountKobo") FILTER (WHERE kind = 'DISBURSEMENT'), 0)::bigint AS "paidOut"
        FROM "LoanEvent" WHERE "batchId" = ${importId}::uuid) e,
      (SELECT count(*) AS loans, coalesce(sum("paidKobo"), 0)::bigint AS applied, coalesce(sum("creditKobo"), 0)::bigint AS credit,
        coalesce(sum("writtenOffKobo"), 0)::bigint AS "writtenOff",
        coalesce(sum("outstandingKobo") FILTER (WHERE status IN ('ACTIVE', 'DEFAULTED')), 0)::bigint AS owed FROM mine) l`;
  return figures;
}

export function differences(expected: Figures, stored: Figures): string[] {
  return FIGURES.filter((key) => expected[key] !== stored[key]);
}

function countsOf({ counts }: Backup, plan: MovePlan, figures: Figures): ReconciledLine[] {
  const { old, staff, papers } = plan;
  const unlisted = new Set(counts.keys());
  const line = (label: string, tables: string[], imported: number | bigint, why?: string): ReconciledLine => {
    const inFile = tables.reduce((sum, table) => sum + (counts.get(table) ?? 0), 0);
    for (const table of tables) unlisted.delete(table);
    return {
      label,
      inFile,
      imported: Number(imported),
      ...(why && inFile !== Number(imported) && { note: why }),
    };
  };
  const lines = [
    line("Company details", ["companySettings"], plan.company ? 1 : 0, "Those in Potters were kept."),
    line("Staff", ["users"], staff.added.length, "The others already have accounts."),
    line("Unions", ["unions"], plan.unions.length),
    line("Members", ["unionMembers"], figures.members),
    line("Loan types", ["loanTypes"], plan.loanTypes.length),
    line("Loans", ["loans"], figures.loans),
    line(
      "Instalments",
      ["repaymentScheduleItems"],
      figures.instalments,
      "A loan gets its schedule when it is paid out.",
    ),
    line("Repayments", ["repayments"], figures.repayments, "The others were deleted, or of nothing."),
    line("Allocations", ["repaymentAllocations"], 0, "Worked out again from the repayments."),
    line("Document types", ["documentTypes"], papers.types.length, "Types of one name are one type."),
    line(
      "Documents",
      ["unionMemberDocuments", "loanDocuments"],
      papers.documents.length,
      "Members' photos count too.",
    ),
    line("Handovers", ["unionAssignmentHistory", "unionMemberReassignments"], plan.handovers.length),
    line(
      "Audit rows and sign-ins",
      ["auditLogs", "userLoginHistory"],
      old.auditLogs.length + old.userLoginHistory.length,
    ),
    line(
      "Notes about staff",
      ["userNotes"],
      plan.notes.length,
      "The others were deleted, empty, or on nobody in the file.",
    ),
    {
      ...line("Staff sessions and report sessions", ["staffSessions", "reportSessions"], 0),
      note: "Not imported: they hold nothing of the book.",
    },
  ];
  return [...lines, ...[...unlisted].map((table) => line(table, [table], 0, "Potters does not know these."))];
}

export function reconcile(
  backup: Backup,
  plan: MovePlan,
  expected: Figures,
  stored: Figures,
): Reconciliation {
  const total = (label: string, key: keyof Figures): ReconciledLine => ({
    label,
    inFile: toNaira(expected[key]),
    imported: toNaira(stored[key]),
  });
  const undeleted = sumKobo(backup.tables.repayments, ({ amount, deletedAt }) => (deletedAt ? 0n : amount));
  return {
    backedUpAt: backup.createdAt,
    counts: countsOf(backup, plan, stored),
    totals: [
      total("Principal paid out", "paidOut"),
      { ...total("Repayments not deleted", "repaid"), inFile: toNaira(undeleted) },
      total("Repaid on loans", "applied"),
      total("Overpaid, now members' credit", "credit"),
      total("Written off", "writtenOff"),
      total("Still owed", "owed"),
    ],
    oddities: plan.oddities.list(),
    warnings: backup.tables.auditLogs.length === 0 ? [NO_AUDIT_LOG] : [],
  };
}
