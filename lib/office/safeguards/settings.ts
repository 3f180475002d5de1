import * as z from "zod";
import type { Company } from "@/generated/prisma/client";
import { toNaira } from "@/lib/lending/money";
import { changeCompany } from "@/lib/office/settings/company";
import { allSafeguards } from "@/lib/oversight/signs/rows";
import { command, query } from "@/lib/platform/operations";
import { safeguardsSchema } from "./schemas";

export interface SafeguardSettings {
  enabled: boolean;
  payoutLimit: string;
  safeguards: { key: string; title: string; shown: string; why: string; stopped: string | null }[];
}

function toView({ safeguardsEnabled, payoutLimitKobo }: Company): SafeguardSettings {
  return {
    enabled: safeguardsEnabled,
    payoutLimit: toNaira(BigInt(payoutLimitKobo)),
    safeguards: allSafeguards().map(({ key, title, watches, why, stop }) => ({
      key,
      title,
      shown: watches,
      why,
      stopped: stop?.rule ?? null,
    })),
  };
}

export const getSafeguards = query({
  route: "GET /settings/safeguards",
  summary:
    "Whether safeguards are on, the limit on paying out alone, and what each safeguard shows and stops",
  permission: "settings.view",
  input: z.object({}),
  run: async ({ company }) => toView(company),
});

export const updateSafeguards = command({
  route: "PATCH /settings/safeguards",
  summary:
    "Turn safeguards on or off, or change the limit. Loosening either is a sign, and tells admins and auditors",
  permission: "settings.manage",
  input: safeguardsSchema,
  async run(context, { enabled, payoutLimit }) {
    const payoutLimitKobo = payoutLimit === undefined ? undefined : Number(payoutLimit);
    return toView(await changeCompany(context, { safeguardsEnabled: enabled, payoutLimitKobo }));
  },
});
