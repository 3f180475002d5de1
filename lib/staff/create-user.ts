import { hashPassword } from "@/lib/auth/passwords";
import { violates } from "@/lib/db/errors";
import { unsafeUnscoped } from "@/lib/db/transaction";
import type { Context } from "@/lib/operation/context";
import { task } from "@/lib/operation/define";
import { conflict, forbidden, invalid } from "@/lib/operation/errors";
import { can } from "@/lib/policy/permissions";
import { isOfficer, type Role } from "@/lib/policy/roles";
import { requireActiveStaff } from "./find";
import { createUserSchema } from "./schemas";
import { fullName, toUserView } from "./view";

/** A supervisor creates only officers, and only into their own team. */
async function supervisorFor(
  context: Context,
  person: { role: Role; supervisorId?: string | null },
): Promise<{ id: string; name: string } | null> {
  const { actor } = context;
  const managesAll = can(actor, "user.manage");
  if (!isOfficer(person)) {
    if (!managesAll) throw forbidden("A supervisor can create only credit officers.");
    if (person.supervisorId) throw invalid("supervisorId", "Only a credit officer has a supervisor.");
    return null;
  }
  const id = person.supervisorId ?? (managesAll ? null : actor.id);
  if (!id) return null;
  return {
    id,
    name: fullName(await requireActiveStaff(context, { id, role: "SUPERVISOR", field: "supervisorId" })),
  };
}

export const createUser = task({
  route: "POST /users",
  summary: "Create a member of staff",
  permission: "user.create",
  input: createUserSchema,
  creates: true,
  async run({ transact }, { password, ...person }) {
    const passwordHash = await hashPassword(password);
    return transact(async (context) => {
      const { tx, audit } = context;
      const supervisor = await supervisorFor(context, person);
      const user = await tx.user
        .create({ data: { ...person, supervisorId: supervisor?.id ?? null } })
        .catch((error: unknown) => {
          throw violates(error, "User_email_unique")
            ? conflict("DUPLICATE", "An account already has this email.", "email")
            : error;
        });
      await unsafeUnscoped(tx, () => tx.credential.create({ data: { userId: user.id, passwordHash } }));
      const view = toUserView({ ...user, supervisorName: supervisor?.name ?? null });
      audit("user.created", { record: { id: user.id, label: view.name }, after: view });
      return view;
    });
  },
});
