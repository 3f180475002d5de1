import * as z from "zod";
import {
  day,
  email,
  flag,
  id,
  line,
  listFields,
  oneOf,
  optional,
  paragraph,
} from "@/lib/platform/input/fields";
import { withoutTitles } from "@/lib/platform/input/names";
import { editedPhone, phone } from "@/lib/platform/input/phone";

export const GENDERS = ["FEMALE", "MALE", "OTHER"] as const;
export const MARITAL_STATUSES = ["SINGLE", "MARRIED", "DIVORCED", "SEPARATED", "WIDOWED"] as const;

const personName = line(100).overwrite((name) => withoutTitles(name));

const identityNumber = line(30)
  .transform((text) => text.replace(/[\s-]/g, ""))
  .refine((digits) => /^\d{11}$/.test(digits), "Enter all 11 digits.");

export const createMemberSchema = z.object({
  unionId: id("Choose a union."),
  firstName: personName,
  lastName: personName,
  phone: optional(phone),
  email: optional(email),
  address: optional(paragraph(500)),
  city: optional(line(100)),
  state: optional(line(100)),
  dateOfBirth: optional(day),
  gender: optional(
    line(20)
      .toUpperCase()
      .pipe(oneOf(GENDERS) as z.ZodType<(typeof GENDERS)[number], string>),
  ),
  maritalStatus: optional(
    line(20)
      .toUpperCase()
      .pipe(oneOf(MARITAL_STATUSES) as z.ZodType<(typeof MARITAL_STATUSES)[number], string>),
  ),
  profession: optional(line(120)),
  business: optional(line(200)),
  bvn: optional(identityNumber),
  nin: optional(identityNumber),
  nextOfKinName: optional(line(200)),
  nextOfKinPhone: optional(phone),
  notes: optional(paragraph(5000)),
});

export const updateMemberSchema = createMemberSchema.partial().extend({
  id: id(),
  firstName: line(100).optional(),
  lastName: line(100).optional(),
  phone: optional(editedPhone),
  nextOfKinPhone: optional(editedPhone),
});

export const verifyMemberSchema = z.object({ id: id(), isVerified: z.boolean().default(true) });

export const listMembersSchema = z.object({
  ...listFields(["name", "code", "createdAt"]),
  unionId: optional(id()),
  officerId: optional(id()),
  isVerified: optional(flag),
  /** Whether they have left or died. */
  isClosed: optional(flag),
});
