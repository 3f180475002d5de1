import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { Table } from "@/components/ui/table";
import { getViewer } from "@/lib/api/page";
import { isOffered, PERMISSIONS, reachOf, type Permission, type Reach } from "@/lib/policy/permissions";
import { ROLE_NAMES } from "@/lib/policy/roles";

export const metadata = { title: "Your permissions" };

const REACHES: Record<Reach | "none", [words: string, tone: Tone]> = {
  all: ["Everything", "good"],
  team: ["Your team", "good"],
  own: ["Your own", "good"],
  request: ["On request", "warn"],
  none: ["No", "neutral"],
};

export default async function PermissionsPage(): Promise<ReactNode> {
  const { actor, company } = await getViewer();
  const reach = (permission: Permission): ReactNode => {
    const [words, tone] = REACHES[reachOf(actor, permission) ?? "none"];
    return <Badge tone={tone}>{words}</Badge>;
  };
  return (
    <>
      <PageHeader
        title="What your role may do"
        badge={<Badge tone="info">{ROLE_NAMES[actor.role]}</Badge>}
        description="Only an admin can change your role."
      />
      <Card flush className="max-w-3xl">
        <Table
          label="Permissions"
          items={(Object.keys(PERMISSIONS) as Permission[]).filter((permission) =>
            isOffered(company, permission),
          )}
          keyOf={(permission) => permission}
          columns={[
            { header: "Action", cell: (permission) => PERMISSIONS[permission].label },
            { header: "You", phone: "corner", cell: reach },
          ]}
        />
      </Card>
    </>
  );
}
