import { reportNewAccount, waitsForAdmin } from "@/lib/people/safeguards/accounts";
import { needsThirdAdmin, reportNewAdmin } from "@/lib/people/safeguards/admins";
import { hashChosenPassword } from "@/lib/people/sign-in/passwords";
import { unsafeUnscoped } from "@/lib/platform/db";
import { forbidden, task } from "@/lib/platform/operations";
import { can } from "@/lib/policy/permissions";
import { isAdmin, isOfficer } from "@/lib/policy/roles";
import { sendInvitation } from "./invite-user";
import { explainTakenEmail, requireSoundPosition } from "./position";
import { readUser } from "./queries";
import { createUserSchema } from "./schemas";
import { toUserView } from "./view";

const PASSWORD_DROPPED =
  "Safeguards are on, so this password is not kept. An admin activates the account, and lets its owner in.";

export const createUser = task({
  route: "POST /users",
  summary: "Create a member of staff, with a first password or an invitation by email",
  permission: "user.create",
  input: createUserSchema,
  creates: true,
  reread: async (context, id, { password }) => ({ ...(await readUser(context, id)), isInvited: !password }),
  async run({ transactOnce }, { password, invite, approvalLimit, ...person }) {
    const passwordHash = password && (await hashChosenPassword("password", password));
    return transactOnce(async (context) => {
      const { tx, actor, audit } = context;
      const managesAll = can(actor, "user.manage");
      if (!managesAll && !isOfficer(person)) throw forbidden("A supervisor can create only credit officers.");
      const supervisorId = person.supervisorId ?? (managesAll ? null : actor.id);
      await requireSoundPosition(context, { role: person.role, supervisorId, approvalLimit });

      const waits = waitsForAdmin(context);
      const waitsForThird = isAdmin(person) && (await needsThirdAdmin(context));
      const mustChangePassword = !invite && person.mustChangePassword;
      const row = await tx.user
        .create({
          data: {
            ...person,
            id: context.newId,
            ...((waits || waitsForThird) && { isActive: false }),
            supervisorId,
            mustChangePassword,
            approvalLimitKobo: approvalLimit,
          },
        })
        .catch(explainTakenEmail);
      // The actor's scope was read before this officer existed, so they cannot be read back through it.
      const supervisor = supervisorId ? await readUser(context, supervisorId) : null;
      const user = toUserView({ ...row, supervisorName: supervisor?.name ?? null });
      const { id } = user;
      audit("user.created", { record: { id, label: user.name }, after: user });
      await reportNewAccount(context, user);
      if (isAdmin(user)) await reportNewAdmin(context, user, waitsForThird);
      if (waits) return { ...user, isInvited: false, ...(passwordHash && { warnings: [PASSWORD_DROPPED] }) };
      if (passwordHash)
        await unsafeUnscoped(tx, () => tx.credential.create({ data: { userId: id, passwordHash } }));
      const isInvited = !passwordHash && !waitsForThird;
      if (isInvited) await sendInvitation(context, user);
      return { ...user, isInvited };
    });
  },
});
