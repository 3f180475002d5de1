import * as z from "zod";
import { changes } from "@/lib/audit/record";
import { command, query } from "@/lib/operation/define";
import { companySchema } from "./schemas";

export const getCompany = query({
  route: "GET /settings/company",
  summary: "Read the company's settings",
  permission: "settings.manage",
  input: z.object({}),
  run: async ({ company }) => company,
});

export const updateCompany = command({
  route: "PATCH /settings/company",
  summary: "Change the company's settings",
  permission: "settings.manage",
  input: companySchema,
  async run({ tx, company, audit }, data) {
    const after = await tx.company.update({ where: { id: company.id }, data });
    audit("settings.updated", changes(company, after));
    return after;
  },
});
