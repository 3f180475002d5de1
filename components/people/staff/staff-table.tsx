"use client";

import type { ReactNode } from "react";
import { DataTable } from "@/components/list/data-table";
import { SelectFilter } from "@/components/list/filters";
import { Toolbar } from "@/components/list/toolbar";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { RowTitle } from "@/components/ui/row-title";
import { useViewer } from "@/components/ui/viewer";
import type { UserView } from "@/lib/people/staff/view";
import type { Page } from "@/lib/platform/operations/page-of";
import { ROLE_NAMES } from "@/lib/policy/roles";
import { WithAvatar } from "./avatar";
import { StaffBadges } from "./staff-badges";

export function StaffTable({ page }: { page: Page<UserView> }): ReactNode {
  const { format, can } = useViewer();
  return (
    <Card flush>
      <Toolbar search="Name, email or phone" exports={{ path: "/users" }}>
        <SelectFilter name="role" label="Role" any="Any role" options={Object.entries(ROLE_NAMES)} />
        <SelectFilter
          name="isActive"
          label="Status"
          any="Any status"
          options={[
            ["true", "Active"],
            ["false", "Inactive"],
          ]}
        />
        {can("report.system") && (
          <SelectFilter
            name="isUnvouched"
            label="Vouched for"
            any="Vouched for or not"
            options={[["true", "Not vouched for"]]}
          />
        )}
      </Toolbar>
      <DataTable
        label="Staff"
        page={page}
        empty={<EmptyState title="No staff yet" />}
        columns={[
          {
            header: "Name",
            sort: "name",
            cell: (user) => (
              <WithAvatar person={user}>
                <RowTitle href={`/staff/${user.id}`}>{user.name}</RowTitle>
              </WithAvatar>
            ),
          },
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
            cell: (user) => <StaffBadges user={user} />,
          },
        ]}
      />
    </Card>
  );
}
