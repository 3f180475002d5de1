import { cache } from "react";
import { unsafeStatements } from "@/lib/platform/db/pool";

export interface Branding {
  name: string;
  accentColour: string;
  logoVersion: string | null;
  isDemo: boolean;
}

/** What anyone may know of the company, signed in or not. */
export const getBranding = cache(async (): Promise<Branding> => {
  const [branding] = await unsafeStatements.$queryRaw<[Branding]>`/* prepared */
    SELECT name, "accentColour", "logoVersion", "isDemo" FROM "Company"`;
  return branding;
});

/** It changes with the logo, so no browser keeps an old one. */
export function logoAddress({ logoVersion }: Pick<Branding, "logoVersion">): string | null {
  return logoVersion && `/api/v1/settings/logo?v=${logoVersion}`;
}
