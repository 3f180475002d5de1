import * as z from "zod";
import {
  day,
  flag,
  id,
  line,
  listFields,
  oneOf,
  optional,
  paragraph,
  reason,
} from "@/lib/platform/input/fields";
import { phone } from "@/lib/platform/input/phone";

export const MAX_DOCUMENTS = 50;
export const MAX_GUARANTORS = 5;
export const EXPIRY_WARNING_DAYS = 30;

export const DOCUMENT_STATES = ["unverified", "verified", "expiring", "expired"] as const;

export const createDocumentTypeSchema = z.object({
  name: line(100),
  description: optional(line(300)),
  expires: flag.optional(),
  isActive: flag.optional(),
});

export const updateDocumentTypeSchema = createDocumentTypeSchema.partial().extend({ id: id() });

export const documentDetailsSchema = z.object({
  typeId: id("Choose a type."),
  issuingAuthority: optional(line(200)),
  issuedOn: optional(day),
  expiresOn: optional(day),
});

/** `id` is the member or the loan. */
export const addDocumentSchema = documentDetailsSchema.extend({ id: id(), fileName: optional(line(255)) });

export const updateDocumentSchema = documentDetailsSchema.partial().extend({ id: id() });

export const verifyDocumentSchema = z.object({
  id: id(),
  isVerified: z.boolean().default(true),
  note: optional(paragraph(1000)),
});

export const listDocumentsSchema = z.object({
  ...listFields(["createdAt", "expiresOn"]),
  memberId: optional(id()),
  loanId: optional(id()),
  typeId: optional(id()),
  state: optional(oneOf(DOCUMENT_STATES)),
});

/** `id` is the loan. Give `memberId` for a member, or `name` and `phone` for anyone else. */
export const addGuarantorSchema = z.object({
  id: id(),
  memberId: optional(id("Choose a member.")),
  name: optional(line(200)),
  phone: optional(phone),
  address: optional(line(300)),
  occupation: optional(line(120)),
  relationship: optional(line(100)),
});

export const removeGuarantorSchema = z.object({ id: id(), reason: optional(reason) });
