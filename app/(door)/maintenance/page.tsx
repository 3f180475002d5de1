import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Door } from "@/components/auth/door";
import { MaintenanceActions } from "@/components/settings/maintenance-actions";
import { getStanding } from "@/lib/api/page";
import { holdOn } from "@/lib/policy/holds";

export const metadata = { title: "Closed for maintenance" };

export default async function MaintenancePage(): Promise<ReactNode> {
  const standing = await getStanding();
  if (!standing || holdOn(standing.actor, standing.company) !== "maintenance") redirect("/");
  const message = standing.company.maintenanceMessage;
  return (
    <Door
      title="Closed for maintenance"
      description="An admin has paused the app for a while. You are still signed in."
    >
      {message && <p className="rounded-lg bg-sunken px-3.5 py-3 whitespace-pre-line">{message}</p>}
      <MaintenanceActions />
    </Door>
  );
}
