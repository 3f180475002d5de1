import { DATE_FORMATS } from "@/lib/company/format";
import type { Tx } from "@/lib/db/client";
import type { Company } from "@/lib/db/generated/client";
import { toE164 } from "@/lib/input/phone";
import type { Oddities } from "./oddities";
import type { Tables } from "./rows";

function among(allowed: readonly string[], value: string | null): string | undefined {
  return allowed.find((item) => item === value);
}

/** The old system's company details fill in a company that nobody has set up yet, and never replace one that has been. */
export async function planCompany(
  tx: Tx,
  { companySettings: [old] }: Tables,
  oddities: Oddities,
): Promise<{ company: Company; changes: Partial<Company> | null }> {
  const company = await tx.company.findFirstOrThrow();
  if (!old) return { company, changes: null };
  if (
    company.email ||
    company.phone ||
    company.address ||
    (await tx.loan.findFirst({ select: { id: true } }))
  ) {
    oddities.note("companyKept", old.name ?? company.name);
    return { company, changes: null };
  }
  const changes = {
    ...{
      name: old.name ?? company.name,
      email: old.email,
      phone: old.phone && toE164(old.phone),
      address: old.address,
    },
    currency: among(Intl.supportedValuesOf("currency"), old.currency) ?? company.currency,
    timeZone: among(Intl.supportedValuesOf("timeZone"), old.timezone) ?? company.timeZone,
    dateFormat: among(DATE_FORMATS, old.dateFormat) ?? company.dateFormat,
  };
  return { company: { ...company, ...changes }, changes };
}
