"use client";

import type { ReactNode } from "react";
import { DataTable } from "@/components/list/data-table";
import { SelectFilter } from "@/components/list/filters";
import { Toolbar } from "@/components/list/toolbar";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { useViewer } from "@/components/ui/viewer";
import type { Page } from "@/lib/operation/page-of";
import { ROLE_NAMES } from "@/lib/policy/roles";
import type { UserView } from "@/lib/staff/view";

export function StaffTable({ page }: { page: Page<UserView> }): ReactNode {
  const { format } = useViewer();
  return (
    <Card flush>
      <Toolbar search="Name, email or phone" exports={{ path: "/users" }}>
        <SelectFilter name="role" label="Role" any="Any role" options={Object.entries(ROLE_NAMES)} />
      </Toolbar>
      <DataTable
        label="Staff"
        page={page}
        empty={<EmptyState title="No staff yet" />}
        columns={[
          { header: "Name", sort: "name", cell: (user) => <span className="font-medium">{user.name}</span> },
          { header: "Email", sort: "email", cell: (user) => <span className="break-all">{user.email}</span> },
          { header: "Role", sort: "role", cell: (user) => ROLE_NAMES[user.role] },
          { header: "Supervisor", cell: (user) => user.supervisorName },
          {
            header: "Last sign-in",
            phone: "hidden",
            cell: ({ lastSignInAt }) => (lastSignInAt ? format.moment(lastSignInAt) : "Never"),
          },
          {
            header: "Status",
            phone: "corner",
            cell: (user) => (user.isActive ? <Badge tone="good">Active</Badge> : <Badge>Inactive</Badge>),
          },
        ]}
      />
    </Card>
  );
}
