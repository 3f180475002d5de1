import * as z from "zod";
import { query } from "@/lib/platform/operations";
import { fullName } from "@/lib/platform/text/format";
import { isAdmin, isOfficer, isSupervisor, type Role } from "@/lib/policy/roles";
import { userScope } from "@/lib/policy/scope";

export interface ChartPerson {
  id: string;
  name: string;
  role: Role;
  photoVersion: string | null;
  supervisorId: string | null;
  isActive: boolean;
  unions: number;
}

export interface Chart {
  admins: ChartPerson[];
  auditors: ChartPerson[];
  teams: { supervisor: ChartPerson; officers: ChartPerson[] }[];
  /** Officers whose loans only an admin can approve. */
  unsupervised: ChartPerson[];
}

export const getOrganisationChart = query({
  route: "GET /users/chart",
  summary: "Who reports to whom. A supervisor gets their own team",
  permission: "user.view",
  input: z.object({}),
  async run({ tx, actor }): Promise<Chart> {
    const rows = await tx.user.findMany({
      where: userScope(actor),
      include: { _count: { select: { unions: { where: { deletedAt: null } } } } },
      orderBy: [{ firstName: "asc" }, { lastName: "asc" }],
    });
    const people = rows.map((row) => ({
      id: row.id,
      name: fullName(row),
      role: row.role as Role,
      photoVersion: row.photoVersion,
      supervisorId: row.supervisorId,
      isActive: row.isActive,
      unions: row._count.unions,
    }));
    const under = (id: string | null): ChartPerson[] =>
      people.filter((person) => isOfficer(person) && person.supervisorId === id);
    return {
      admins: people.filter(isAdmin),
      auditors: people.filter((person) => !isAdmin(person) && !isSupervisor(person) && !isOfficer(person)),
      teams: people
        .filter(isSupervisor)
        .map((supervisor) => ({ supervisor, officers: under(supervisor.id) })),
      unsupervised: under(null),
    };
  },
});
