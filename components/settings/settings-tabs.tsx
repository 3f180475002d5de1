"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { isAt } from "@/components/shell/navigation";
import { Tabs } from "@/components/ui/tabs";

const SECTIONS = [
  ["/settings", "Company"],
  ["/settings/loan-types", "Loan types"],
  ["/settings/provisioning", "Provisioning"],
  ["/settings/calendar", "Calendar"],
  ["/settings/documents", "Documents"],
  ["/settings/security", "Sign-in"],
  ["/settings/email", "Email"],
  ["/settings/backups", "Backups"],
  ["/settings/import", "Import"],
  ["/settings/maintenance", "Maintenance"],
] as const;

export function SettingsTabs(): ReactNode {
  const pathname = usePathname();
  const current = SECTIONS.findLast(([href]) => isAt(pathname, href))?.[0];
  return (
    <Tabs
      label="Settings"
      tabs={SECTIONS.map(([href, label]) => ({ href, label, current: href === current }))}
    />
  );
}
