import * as z from "zod";
import { day, flag, id, line, listFields, oneOf, optional, paragraph } from "@/lib/platform/input/fields";
import { ROLES } from "@/lib/policy/roles";

export const listColleaguesSchema = z.object({ ...listFields(["name"]), role: optional(oneOf(ROLES)) });

/** `id` is the member of staff. */
export const addNoteSchema = z.object({ id: id(), text: paragraph(2000), adminsOnly: flag.optional() });

export const contractDetailsSchema = z.object({ startsOn: day });

/** `id` is the member of staff. */
export const addContractSchema = contractDetailsSchema.extend({ id: id(), fileName: optional(line(255)) });
