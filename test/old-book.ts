// A made-up book in the old system's backup format, for tests and the benchmark.
import { createHash } from "node:crypto";
import { hashSync } from "bcryptjs";
import { addDays } from "@/lib/lending/days";
import { toNaira } from "@/lib/lending/money";

export const OLD_PASSWORD = "an old password";
export const OLD_START = "2024-03-04";

type Row = Record<string, unknown>;

const TABLES = [
  ...["companySettings", "loanTypes", "documentTypes", "users", "unions", "unionMembers", "loans"],
  ...[
    "repaymentScheduleItems",
    "repayments",
    "repaymentAllocations",
    "unionMemberDocuments",
    "loanDocuments",
  ],
  ...["auditLogs", "staffSessions", "unionAssignmentHistory", "unionMemberReassignments", "userLoginHistory"],
  ...["userNotes", "reportSessions"],
] as const;

export type OldData = Record<(typeof TABLES)[number], Row[]>;

const passwordHash = hashSync(OLD_PASSWORD, 4);
const midnight = (week: number): string => `${addDays(OLD_START, week * 7)}T00:00:00.000Z`;
const stamps = {
  createdAt: `${OLD_START}T08:00:00.000Z`,
  updatedAt: `${OLD_START}T08:00:00.000Z`,
  deletedAt: null,
};

function user(id: string, role: string, supervisorId: string | null = null): Row {
  return {
    id,
    email: `${id}@old.test`,
    passwordHash,
    role,
    isActive: true,
    supervisorId,
    firstName: id,
    lastName: "Old",
    ...stamps,
  };
}

function addLoan(
  data: OldData,
  number: number,
  { instalments, paid }: { instalments: number; paid: number },
): void {
  const [id, unionId, unionMemberId] = [`loan${number}`, `union${Math.ceil(number / 25)}`, `member${number}`];
  if (number % 25 === 1)
    data.unions.push({
      id: unionId,
      name: `Old ${unionId}`,
      location: null,
      creditOfficerId: "officer",
      ...stamps,
    });
  const member = {
    ...{
      id: unionMemberId,
      code: `MEM${String(number).padStart(6, "0")}`,
      firstName: "Bisi",
      lastName: `Number ${number}`,
    },
    ...{ phone: `0803${String(number).padStart(7, "0")}`, isVerified: true, unionId, ...stamps },
  };
  const loan = {
    ...{
      id,
      loanNumber: `LN${String(number).padStart(8, "0")}`,
      unionMemberId,
      unionId,
      loanTypeId: "weekly",
      status: "ACTIVE",
    },
    ...{
      principalAmount: String(instalments * 1000),
      currencyCode: "NGN",
      termCount: instalments,
      termUnit: "WEEK",
    },
    ...{
      startDate: midnight(0),
      disbursedAt: stamps.createdAt,
      processingFeeAmount: "500",
      processingFeeCollected: true,
    },
    ...{ penaltyFeePerDayAmount: "100", createdByUserId: "officer", assignedOfficerId: "officer", ...stamps },
  };
  const log = (action: string, after: Row): number =>
    data.auditLogs.push({
      id: `log${data.auditLogs.length}`,
      actorUserId: "officer",
      action,
      entityId: after.id,
      before: null,
      after,
      ipAddress: "192.0.2.1",
      ...stamps,
    });
  data.unionMembers.push(member);
  data.loans.push(loan);
  log("LOAN_CREATED", { ...loan, unionMember: member });
  for (let sequence = 1; sequence <= instalments; sequence += 1) {
    const [itemId, amount] = [`${id}item${sequence}`, toNaira(100_000n)];
    data.repaymentScheduleItems.push({
      ...{
        id: itemId,
        loanId: id,
        sequence,
        dueDate: midnight(sequence),
        principalDue: amount,
        interestDue: "0",
        feeDue: "0",
      },
      ...{
        totalDue: amount,
        paidAmount: sequence <= paid ? amount : "0",
        status: sequence <= paid ? "PAID" : "PENDING",
        ...stamps,
      },
    });
    if (sequence > paid) continue;
    const paidAt = midnight(sequence).replace("T00", "T10");
    const repayment = {
      id: `${id}paid${sequence}`,
      loanId: id,
      receivedByUserId: "officer",
      amount,
      paidAt,
      method: "CASH",
      ...stamps,
    };
    data.repayments.push(repayment);
    data.repaymentAllocations.push({
      id: `${itemId}share`,
      repaymentId: repayment.id,
      scheduleItemId: itemId,
      amount,
    });
    log("REPAYMENT_CREATED", { ...repayment, loan });
  }
}

/** The file in pieces, because a large one does not fit in a string. */
function* piecesOf(metadata: Row, data: OldData, indent: number): Generator<string> {
  yield `{"metadata":${JSON.stringify(metadata, null, indent)},"data":{`;
  for (const [index, [name, rows]] of Object.entries(data).entries()) {
    yield `${index > 0 ? "," : ""}"${name}":[`;
    for (const [at, row] of rows.entries()) yield (at > 0 ? "," : "") + JSON.stringify(row, null, indent);
    yield "]";
  }
  yield "}}";
}

/** Loans of ₦1,000 a week, one to a member. Change `data` before asking for the file, which is signed as it then stands. */
export function oldBook({ loans = 1, instalments = 3, paid = 1 } = {}): {
  data: OldData;
  pieces: () => Generator<string>;
  text: () => string;
} {
  const data = Object.fromEntries(TABLES.map((name) => [name, [] as Row[]])) as OldData;
  data.companySettings.push({
    id: "default",
    name: "Old Lender",
    email: "office@old.test",
    currency: "NGN",
    dateFormat: "DD/MM/YYYY",
    timezone: "Africa/Lagos",
  });
  data.users.push(
    user("admin", "ADMIN"),
    user("officer", "CREDIT_OFFICER", "supervisor"),
    user("supervisor", "SUPERVISOR"),
  );
  data.loanTypes.push({
    id: "weekly",
    name: "Old weekly",
    minAmount: "1000",
    maxAmount: "500000.5",
    termUnit: "WEEK",
    minTerm: 1,
    maxTerm: 52,
    isActive: true,
    ...stamps,
  });
  for (let number = 1; number <= loans; number += 1) addLoan(data, number, { instalments, paid });

  function pieces(): Generator<string> {
    const recordCounts = Object.fromEntries(Object.entries(data).map(([name, rows]) => [name, rows.length]));
    const metadata = {
      version: "1.0",
      createdAt: "2025-01-06T09:00:00.000Z",
      systemVersion: "1.0.0",
      recordCounts,
    };
    const hash = createHash("sha256");
    for (const piece of piecesOf(metadata, data, 0)) hash.update(piece);
    return piecesOf({ ...metadata, checksum: hash.digest("hex") }, data, 2);
  }
  return { data, pieces, text: () => [...pieces()].join("") };
}
