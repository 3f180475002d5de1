import * as z from "zod";
import { email, flag, id, line, listFields, oneOf, optional, password } from "@/lib/input/fields";
import { phone } from "@/lib/input/phone";
import { ROLES } from "@/lib/policy/roles";

export const createUserSchema = z.object({
  email,
  firstName: line(100),
  lastName: line(100),
  phone: optional(phone),
  role: oneOf(ROLES),
  password,
  supervisorId: optional(id("Choose a supervisor.")),
  isActive: z.boolean().optional(),
  mustChangePassword: z.boolean().optional(),
});

export const listUsersSchema = z.object({
  ...listFields(["name", "email", "role"]),
  role: optional(oneOf(ROLES)),
  supervisorId: optional(id()),
  isActive: optional(flag),
});
