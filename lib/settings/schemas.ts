import * as z from "zod";
import { email, line, optional, paragraph } from "@/lib/input/fields";

export const companySchema = z.object({
  name: line(120).optional(),
  email: optional(email),
  phone: optional(line(40)),
  address: optional(paragraph(500)),
});
