import { unsafeCancelLinks } from "@/lib/auth/links";
import { endSessions } from "@/lib/auth/sessions";
import { unsafeClearTwoFactor } from "@/lib/auth/two-factor-codes";
import { unsafeUnscoped } from "@/lib/db/transaction";
import { byId } from "@/lib/input/fields";
import { settleLeaveOf } from "@/lib/leave/staff-changes";
import { command } from "@/lib/operation/define";
import { lockColleague } from "./find";
import { holdingsOf, requireNothingHeld } from "./holdings";

export const deleteUser = command({
  route: "DELETE /users/:id",
  summary: "Delete someone who has no unions, open loans, officers or cash. Their history is kept",
  permission: "user.manage",
  input: byId,
  async run(context, { id }) {
    const { tx, audit } = context;
    const user = await lockColleague(context, id, "You cannot delete your own account.");
    requireNothingHeld(context, user, await holdingsOf(context, id), "deleting the account");
    await tx.user.update({ where: { id }, data: { deletedAt: new Date(), isActive: false } });
    await endSessions(tx, id);
    await unsafeUnscoped(tx, async () => {
      await tx.credential.deleteMany({ where: { userId: id } });
      await unsafeClearTwoFactor(tx, id);
      await unsafeCancelLinks(tx, id);
    });
    audit("user.deleted", { record: { id, label: user.name }, before: user });
    return { ...user, warnings: await settleLeaveOf(context, id, "deleted") };
  },
});
