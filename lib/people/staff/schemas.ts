import * as z from "zod";
import {
  amountOrZero,
  email,
  flag,
  id,
  line,
  listFields,
  oneOf,
  optional,
  password,
  reason,
} from "@/lib/platform/input/fields";
import { editedPhone, phone } from "@/lib/platform/input/phone";
import { ROLES } from "@/lib/policy/roles";

const yesOrNo = z.boolean({ error: "This must be true or false." }).optional();

const userSchema = z.object({
  email,
  firstName: line(100),
  lastName: line(100),
  phone: optional(phone),
  workPhone: optional(phone),
  role: oneOf(ROLES),
  password: optional(password),
  supervisorId: optional(id("Choose a supervisor.")),
  approvalLimit: optional(amountOrZero),
  isActive: yesOrNo,
  mustChangePassword: yesOrNo,
});

export const createUserSchema = userSchema
  .extend({
    /** Emails them a link for choosing a password, in place of giving them one. */
    invite: yesOrNo,
  })
  .refine((user) => user.invite || user.password, { path: ["password"], error: "This is required." })
  .refine((user) => !(user.invite && user.password), {
    path: ["password"],
    error: "Give a first password or send an invitation, not both.",
  });

export const updateUserSchema = userSchema
  .partial()
  .extend({ id: id(), phone: optional(editedPhone), reason: optional(reason) });

export const listUsersSchema = z.object({
  ...listFields(["name", "email", "role"]),
  role: optional(oneOf(ROLES)),
  supervisorId: optional(id()),
  isActive: optional(flag),
  isUnvouched: optional(flag),
});

/** The email is typed as its owner gives it, so that a slip of the finger cannot vouch for somebody else's. */
export const vouchSchema = z.object({ id: id(), email });
