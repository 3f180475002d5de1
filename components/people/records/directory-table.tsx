"use client";

import type { ReactNode } from "react";
import { DataTable } from "@/components/list/data-table";
import { SelectFilter } from "@/components/list/filters";
import { Toolbar } from "@/components/list/toolbar";
import { WithAvatar } from "@/components/people/staff/avatar";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PhoneLink } from "@/components/ui/phone-link";
import type { Colleague } from "@/lib/people/records/directory";
import type { Page } from "@/lib/platform/operations/page-of";
import { ROLE_NAMES } from "@/lib/policy/roles";

export function DirectoryTable({ page }: { page: Page<Colleague> }): ReactNode {
  return (
    <Card flush className="max-w-3xl">
      <Toolbar search="Name or work phone" exports={{ path: "/directory" }}>
        <SelectFilter name="role" label="Role" any="Any role" options={Object.entries(ROLE_NAMES)} />
      </Toolbar>
      <DataTable
        label="Directory"
        page={page}
        empty={<EmptyState title="No staff yet" />}
        columns={[
          {
            header: "Name",
            sort: "name",
            cell: (person) => (
              <WithAvatar person={person}>
                <span className="block font-medium">{person.name}</span>
                <span className="block text-xs text-muted">{ROLE_NAMES[person.role]}</span>
              </WithAvatar>
            ),
          },
          {
            header: "Work phone",
            numeric: true,
            phone: "corner",
            cell: ({ workPhone }) =>
              workPhone ? <PhoneLink phone={workPhone} /> : <span className="text-muted">None given</span>,
          },
        ]}
      />
    </Card>
  );
}
