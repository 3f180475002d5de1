import { guardDeletion } from "@/lib/people/safeguards/admins";
import { unsafeCancelLinks } from "@/lib/people/sign-in/links";
import { endSessions } from "@/lib/people/sign-in/sessions";
import { unsafeClearTwoFactor } from "@/lib/people/sign-in/two-factor-codes";
import { unsafeUnscoped } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { settleNotices } from "@/lib/platform/notices/notify";
import { command } from "@/lib/platform/operations";
import { lockColleague } from "./find";
import { afterStaffChange, requireNoResponsibilities, responsibilitiesOf } from "./responsibilities";

export const deleteUser = command({
  route: "DELETE /users/:id",
  summary: "Delete someone who has no unions, open loans, officers or cash. Their history is kept",
  permission: "user.manage",
  input: byId,
  async run(context, { id }) {
    const { tx, audit } = context;
    const user = await lockColleague(context, id, "You cannot delete your own account.");
    requireNoResponsibilities(context, user, await responsibilitiesOf(context, id), "deleting the account");
    await tx.user.update({ where: { id }, data: { deletedAt: new Date(), isActive: false } });
    await guardDeletion(context, user);
    await settleNotices(context, id);
    await endSessions(tx, id);
    await unsafeUnscoped(tx, async () => {
      await tx.credential.deleteMany({ where: { userId: id } });
      await unsafeClearTwoFactor(tx, id);
      await unsafeCancelLinks(tx, id);
    });
    audit("user.deleted", { record: { id, label: user.name }, before: user });
    return { ...user, warnings: await afterStaffChange(context, id, "deleted") };
  },
});
