import type { ReactNode } from "react";
import { PhotoControl } from "@/components/form/photo-control";
import { Details } from "@/components/ui/details";
import { TextLink } from "@/components/ui/link";
import { PhoneLink } from "@/components/ui/phone-link";
import type { UserView } from "@/lib/people/staff/view";
import { isOfficer, isSupervisor, ROLE_NAMES } from "@/lib/policy/roles";
import { getViewer } from "@/lib/server/page";
import { staffPhotoAddress } from "./avatar";

export async function AccountDetails({ user }: { user: UserView }): Promise<ReactNode> {
  const { actor, can, format } = await getViewer();
  const supervisor =
    user.supervisorId && can("user.view") ? (
      <TextLink href={`/staff/${user.supervisorId}`}>{user.supervisorName}</TextLink>
    ) : (
      (user.supervisorName ?? "None")
    );
  const mayChange = user.id === actor.id || (can("user.manage") && !user.isProtected);
  return (
    <>
      <PhotoControl
        kind="staff"
        person={{ id: user.id, name: user.name }}
        address={staffPhotoAddress(user)}
        mayChange={mayChange}
      />
      <Details
        items={[
          [
            "Email",
            <span key="email" className="wrap-anywhere">
              {user.email}
            </span>,
          ],
          ["Work phone", user.workPhone && <PhoneLink phone={user.workPhone} />],
          ["Personal phone", user.phone && <PhoneLink phone={user.phone} />],
          ["Role", ROLE_NAMES[user.role]],
          ["Supervisor", isOfficer(user) && supervisor],
          [
            "Approval limit",
            isSupervisor(user) && (user.approvalLimit ? format.money(user.approvalLimit) : "No limit"),
          ],
          ["Two-factor codes", user.twoFactorEnabled ? "On" : "Off"],
          ["Last sign-in", user.lastSignInAt ? format.moment(user.lastSignInAt) : "Never"],
        ]}
      />
    </>
  );
}
