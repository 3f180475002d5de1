// The old system's rows, with only the fields that are used. Each id becomes a UUID that depends on it alone.
import { createHash } from "node:crypto";
import * as z from "zod";
import { parseDecimal } from "@/lib/lending/money";
import { PAYMENT_METHODS } from "@/lib/lending/payment-methods";
import { LOAN_STATUSES } from "@/lib/lending/statuses";
import { UNITS } from "@/lib/lending/terms";
import { MAX_AMOUNT_KOBO } from "@/lib/platform/input/fields";
import { ROLES } from "@/lib/policy/roles";

/** A version 8 UUID, from a hash. */
export function toUuid(oldId: string): string {
  const hex = createHash("sha256").update(oldId).digest("hex");
  return [
    hex.slice(0, 8),
    hex.slice(8, 12),
    `8${hex.slice(13, 16)}`,
    `8${hex.slice(17, 20)}`,
    hex.slice(20, 32),
  ].join("-");
}

/** PostgreSQL stores neither NUL nor half of a surrogate pair. */
function storable(value: string): string {
  return value.replace(/[\0\p{Cs}]/gu, "").trim();
}

const maybe = <Schema extends z.ZodType>(schema: Schema) => schema.nullable().default(null);
const oldId = z.string().min(1).max(200);
const id = oldId.transform(toUuid);
const words = z.string().max(100_000).transform(storable);
const text = maybe(words.transform((value) => value || null));
/** Short enough for an index. */
const name = z.string().max(300).transform(storable);
const moment = z.iso
  .datetime({ offset: true })
  .refine((value) => value >= "1000" && value < "9000")
  .transform((value) => new Date(value));
const money = z.union([z.string().max(60), z.number()]).transform((value, context) => {
  const kobo = parseDecimal(String(value), 2);
  if (kobo !== null && kobo >= -MAX_AMOUNT_KOBO && kobo <= MAX_AMOUNT_KOBO) return kobo;
  context.addIssue({ code: "custom", message: "Not an amount in whole kobo" });
  return z.NEVER;
});
const noDebt = money.refine((kobo) => kobo >= 0n, "Below zero");
const count = z.int().min(0).max(1_000_000);
const record = { id, createdAt: moment, deletedAt: maybe(moment) };

const SECRET = /password|token|secret|hash|^id$/i;

/** An audit row's own plain values, as JSON. It also held whole related records, which are imported in their own right. */
const plainValues = z
  .unknown()
  .optional()
  .transform((value) => {
    if (typeof value !== "object" || value === null) return null;
    const kept = Object.entries(value).flatMap(([key, item]) =>
      typeof item === "object" || SECRET.test(key) || key.endsWith("Id")
        ? []
        : [[storable(key), typeof item === "string" ? storable(item) : item]],
    );
    return JSON.stringify(Object.fromEntries(kept));
  });

const document = {
  id,
  documentTypeId: id,
  fileUrl: words,
  issuingAuthority: text,
  issueDate: maybe(moment),
  expiryDate: maybe(moment),
  verified: z.boolean().default(false),
  verificationNotes: text,
  uploadedByUserId: maybe(id),
  uploadedAt: maybe(moment),
  deletedAt: maybe(moment),
};
const handover = {
  oldOfficerId: maybe(id),
  newOfficerId: maybe(id),
  changedByUserId: maybe(id),
  reason: text,
  changedAt: moment,
};

export const ROW_SCHEMAS = {
  companySettings: z.object({
    name: text,
    email: text,
    phone: text,
    address: text,
    currency: text,
    dateFormat: text,
    timezone: text,
  }),
  users: z.object({
    ...record,
    email: name,
    passwordHash: text,
    role: z.enum(ROLES),
    isActive: z.boolean(),
    supervisorId: maybe(id),
    firstName: maybe(name),
    lastName: maybe(name),
    phone: text,
    lastLoginAt: maybe(moment),
  }),
  unions: z.object({ ...record, name, location: text, address: text, creditOfficerId: id }),
  unionMembers: z.object({
    ...record,
    code: maybe(name),
    firstName: name,
    lastName: name,
    unionId: id,
    isVerified: z.boolean().default(false),
    phone: text,
    email: text,
    address: text,
    dateOfBirth: maybe(moment.refine((born) => born.getUTCFullYear() >= 1900 && born <= new Date())),
    gender: text,
    maritalStatus: text,
    profession: text,
    company: text,
    city: text,
    state: text,
    country: text,
    zipCode: text,
    note: text,
    profileImage: text,
  }),
  loanTypes: z.object({
    ...record,
    name,
    description: text,
    isActive: z.boolean(),
    minAmount: noDebt,
    maxAmount: noDebt,
    termUnit: z.enum(UNITS),
    minTerm: count,
    maxTerm: count,
  }),
  loans: z.object({
    ...record,
    loanNumber: name,
    unionMemberId: id,
    unionId: id,
    loanTypeId: maybe(id),
    status: z.enum(LOAN_STATUSES),
    notes: text,
    principalAmount: money.refine((kobo) => kobo > 0n, "Not above zero"),
    currencyCode: text,
    termCount: count,
    termUnit: z.enum(UNITS),
    startDate: moment,
    disbursedAt: maybe(moment),
    closedAt: maybe(moment),
    processingFeeAmount: maybe(noDebt),
    processingFeeCollected: z.boolean().default(false),
    penaltyFeePerDayAmount: maybe(noDebt),
    createdByUserId: maybe(id),
    assignedOfficerId: maybe(id),
    updatedAt: maybe(moment),
  }),
  repaymentScheduleItems: z.object({
    loanId: id,
    sequence: z.int(),
    dueDate: moment,
    principalDue: money,
    paidAmount: maybe(money),
    deletedAt: maybe(moment),
  }),
  repayments: z.object({
    ...record,
    loanId: id,
    receivedByUserId: maybe(id),
    amount: money,
    paidAt: moment,
    reference: text,
    notes: text,
    method: z.enum(PAYMENT_METHODS).catch("OTHER"),
  }),
  documentTypes: z.object({
    id,
    name,
    description: text,
    isActive: z.boolean().default(true),
    deletedAt: maybe(moment),
  }),
  unionMemberDocuments: z.object({ ...document, unionMemberId: id }),
  loanDocuments: z.object({ ...document, loanId: id }),
  unionAssignmentHistory: z.object({ ...handover, unionId: id }),
  unionMemberReassignments: z.object({
    ...handover,
    unionMemberId: id,
    oldUnionId: maybe(id),
    newUnionId: maybe(id),
  }),
  auditLogs: z.object({
    actorUserId: maybe(id),
    action: name,
    entityId: maybe(z.string().transform(toUuid)),
    before: plainValues,
    after: plainValues,
    ipAddress: text,
    userAgent: text,
    createdAt: moment,
  }),
  userLoginHistory: z.object({
    userId: maybe(id),
    loginAt: moment,
    ipAddress: text,
    userAgent: text,
    success: z.boolean(),
    failureReason: text,
  }),
  userNotes: z.object({
    id: maybe(id),
    userId: id,
    title: text,
    content: text,
    category: text,
    isPrivate: maybe(z.boolean()),
    createdByUserId: maybe(id),
    createdAt: maybe(moment),
    deletedAt: maybe(moment),
  }),
};

export type TableName = keyof typeof ROW_SCHEMAS;
export type Old<Name extends TableName> = z.output<(typeof ROW_SCHEMAS)[Name]>;
export type Tables = { [Name in TableName]: Old<Name>[] };

export const outlineSchema = z.object({
  metadata: z.object({
    version: z.string().max(20),
    createdAt: z.iso.datetime({ offset: true }),
    checksum: z.string().optional(),
  }),
  data: z.object({
    users: z.array(z.unknown()),
    loans: z.array(z.unknown()),
    repayments: z.array(z.unknown()),
  }),
});
