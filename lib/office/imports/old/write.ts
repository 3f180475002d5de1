import { randomUUID } from "node:crypto";
import type { Loan, Prisma } from "@/generated/prisma/client";
import { laterDay } from "@/lib/lending/days";
import { completeNumbers } from "@/lib/office/imports/common/numbering";
import { openingEvent, ROWS_A_BATCH } from "@/lib/office/imports/common/opening";
import { FROM_OLD_SYSTEM } from "@/lib/oversight/audit-log/view";
import { insertRows, insertRowsAndReturn } from "@/lib/platform/db/insert-rows";
import { inBatches } from "@/lib/platform/tables/files/batches";
import type { OnProgress } from "@/lib/platform/tables/files/terms";
import { isOfficer } from "@/lib/policy/roles";
import { postEvents, type NewEvent } from "@/lib/portfolio/loans/post-events";
import type { MovePlan } from "./plan";
import { actionOf } from "./plan-history";
import type { NewLoan } from "./plan-loans";

function eventsOf(
  { dayOf }: MovePlan,
  { old, row, payout, repayments, receiverIds, status }: NewLoan,
  batchId: string,
): NewEvent[] {
  if (!payout) return [];
  const by = { staffId: row.createdById, enteredById: row.createdById, batchId };
  const events: NewEvent[] = [
    {
      ...openingEvent({ ...by, on: payout.on, amountKobo: old.principalAmount }),
      kind: "DISBURSEMENT",
      schedule: payout.schedule,
      createdAt: new Date(Math.max(+(old.disbursedAt ?? 0), +old.createdAt + 1)),
    },
    ...repayments.map(({ id, amount, paidAt, method, reference, notes, createdAt }, index): NewEvent => {
      const staffId = receiverIds[index] as string;
      const money = openingEvent({
        on: dayOf(paidAt),
        amountKobo: amount,
        staffId,
        enteredById: staffId,
        batchId,
      });
      return { ...money, kind: "REPAYMENT", id, method, reference, reason: notes, createdAt };
    }),
  ];
  if (status !== "WRITTEN_OFF") return events;
  // The old system knew no recoveries, so the write-off is of what all the repayments left.
  const createdAt = old.closedAt ?? old.updatedAt ?? old.createdAt;
  const on = events.reduce((latest, event) => laterDay(latest, event.on), dayOf(createdAt));
  return [
    ...events,
    { ...by, kind: "WRITE_OFF", id: randomUUID(), on, amountKobo: 0n, reason: FROM_OLD_SYSTEM, createdAt },
  ];
}

async function writeLoans(plan: MovePlan, importId: string, onProgress?: OnProgress): Promise<void> {
  const { tx, loans } = plan;
  const numbers = await completeNumbers(
    tx,
    "loan",
    loans.map(({ loanNumber }) => loanNumber),
  );
  let next = 0;
  const weigh = ({ payout, repayments }: NewLoan): number =>
    (payout?.schedule.length ?? 0) + repayments.length + 10;
  await inBatches(
    loans,
    { size: ROWS_A_BATCH, weigh, step: "Adding loans and repayments", onProgress },
    async (batch) => {
      const created = await insertRowsAndReturn(
        tx,
        "Loan",
        batch.map(({ row }) => ({ ...row, loanNumber: numbers[next++] })),
      );
      const byId = new Map(created.map((loan) => [loan.id, loan]));
      const steps = created.map(({ id, createdById, createdAt }) => ({
        loanId: id,
        kind: "created",
        note: `${FROM_OLD_SYSTEM}.`,
        actorId: createdById,
        createdAt,
      }));
      await insertRows(tx, "LoanStep", steps);
      const postings = batch.map((loan) => ({
        history: { loan: byId.get(loan.row.id) as Loan, events: [] },
        events: eventsOf(plan, loan, importId),
      }));
      await postEvents(
        tx,
        postings.filter(({ events }) => events.length > 0),
      );
    },
  );
}

async function writeTrail({ tx, old, staff, labels }: MovePlan, onProgress?: OnProgress): Promise<void> {
  const accountId = (oldId: string | null): string | null => staff.accounts.get(oldId ?? "")?.id ?? null;
  const signIns = old.userLoginHistory.map(({ userId, success, loginAt, ipAddress, userAgent }) => ({
    actorUserId: userId,
    action: success ? "SESSION_SIGNED_IN" : "SESSION_SIGN_IN_FAILED",
    entityId: userId,
    before: null,
    after: null,
    ipAddress,
    userAgent,
    createdAt: loginAt,
  }));
  const noteIds = new Set(old.userNotes.flatMap(({ id }) => id ?? []));
  const trail = [...old.auditLogs, ...signIns].sort((a, b) => +a.createdAt - +b.createdAt);
  await inBatches(trail, { size: 2000, step: "Adding the audit trail", onProgress }, (batch) => {
    const rows = batch.map(
      ({ actorUserId, action, entityId, before, after, ipAddress, userAgent, createdAt }) => {
        // Auditors read the log, and may not read a note on staff.
        const isAboutNote = noteIds.has(entityId ?? "") || /(^|_)NOTES?(_|$)/.test(action);
        const valuesOf = (json: string | null): object =>
          JSON.parse(json && !isAboutNote ? json : "null") as object;
        const recordLabel = labels.get(entityId ?? "") ?? null;
        return {
          actorId: accountId(actorUserId),
          action: actionOf(action),
          reason: FROM_OLD_SYSTEM,
          ip: ipAddress,
          userAgent,
          createdAt,
          recordId: recordLabel && (accountId(entityId) ?? entityId),
          recordLabel,
          before: valuesOf(before),
          after: valuesOf(after),
        };
      },
    );
    return insertRows(tx, "AuditEntry", rows);
  });
}

export async function writeMove(plan: MovePlan, importId: string, onProgress?: OnProgress): Promise<void> {
  const { tx, staff, papers } = plan;
  const insert = <Table extends Prisma.ModelName>(
    table: Table,
    rows: Parameters<typeof insertRows<Table>>[2],
    step: string,
  ): Promise<void> => inBatches(rows, { step, onProgress }, (batch) => insertRows(tx, table, batch));

  if (plan.company) await tx.company.updateMany({ data: plan.company });
  // Officers last, after the supervisors whom they name.
  await insert(
    "User",
    staff.added.toSorted((a, b) => Number(isOfficer(a)) - Number(isOfficer(b))),
    "Adding staff",
  );
  await insert("Credential", staff.credentials, "Adding staff");
  await insert("StaffNote", plan.notes, "Adding staff");
  await insert("LoanType", plan.loanTypes, "Adding loan types");
  await insert("Union", plan.unions, "Adding unions");
  const codes = await completeNumbers(
    tx,
    "member",
    plan.members.map(({ code }) => code),
  );
  await insert(
    "Member",
    plan.members.map((member, index) => ({ ...member, code: codes[index] })),
    "Adding members",
  );
  await writeLoans(plan, importId, onProgress);
  await insert("DocumentType", papers.types, "Adding documents");
  await insert("Document", papers.documents, "Adding documents");
  await insert("Assignment", plan.handovers, "Adding handovers");
  await tx.$executeRaw`CALL app.trace_former_holders()`;
  await writeTrail(plan, onProgress);
}
