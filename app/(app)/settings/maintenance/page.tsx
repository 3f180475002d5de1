import type { ReactNode } from "react";
import { MaintenanceForm } from "@/components/settings/maintenance-form";
import { load } from "@/lib/api/page";
import { getMaintenance } from "@/lib/settings/operations";

export const metadata = { title: "Maintenance" };

export default async function MaintenanceSettingsPage(): Promise<ReactNode> {
  return <MaintenanceForm {...await load(getMaintenance, {})} />;
}
