import * as z from "zod";
import { id, reason } from "@/lib/input/fields";

const officer = id("Choose a credit officer.");

export const assignLoanSchema = z.object({ id: id(), officerId: officer, reason });
export const reassignUnionSchema = z.object({ id: id(), creditOfficerId: officer, reason });
export const moveMemberSchema = z.object({ id: id(), unionId: id("Choose a union."), reason });
