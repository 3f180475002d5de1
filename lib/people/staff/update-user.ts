import type * as z from "zod";
import { toKobo, toNaira } from "@/lib/lending/money";
import { guardRoleChange, guardSignInChange } from "@/lib/people/safeguards/accounts";
import {
  guardActivation,
  guardShutOut,
  needsThirdAdmin,
  reportNewAdmin,
} from "@/lib/people/safeguards/admins";
import { unsafeSetPassword } from "@/lib/people/sign-in/credentials";
import { unsafeCancelLinks } from "@/lib/people/sign-in/links";
import { hashChosenPassword } from "@/lib/people/sign-in/passwords";
import { endSessions } from "@/lib/people/sign-in/sessions";
import { unsafeUnscoped } from "@/lib/platform/db";
import { settleNotices } from "@/lib/platform/notices/notify";
import { changes, forbidden, task, type Context } from "@/lib/platform/operations";
import { readEdits } from "@/lib/platform/operations/read-edits";
import { showLoosened } from "@/lib/platform/safeguards/loosened";
import { can } from "@/lib/policy/permissions";
import { isAdmin, isOfficer, isSupervisor, type Actor, type Role } from "@/lib/policy/roles";
import { lockUser } from "./find";
import { explainTakenEmail, requireSoundPosition } from "./position";
import { readUser } from "./queries";
import {
  afterStaffChange,
  requireNoResponsibilities,
  responsibilitiesInWords,
  responsibilitiesOf,
} from "./responsibilities";
import { updateUserSchema } from "./schemas";
import type { UserView } from "./view";

type Edits = Omit<z.output<typeof updateUserSchema>, "id" | "password" | "reason">;

const PROFILE = ["firstName", "lastName", "phone", "workPhone"];
const NEVER_OWN = ["role", "supervisorId", "isActive", "approvalLimit"];

/** A client may send back the whole record, so a field counts only when it differs. */
function realEdits(before: UserView, sent: Edits): Edits {
  const differing = Object.entries(sent).filter(
    ([field, value]) =>
      value !== undefined &&
      (typeof value === "bigint" ? toNaira(value) : value) !== before[field as keyof Edits],
  );
  return Object.fromEntries(differing);
}

function requireMayEdit(actor: Actor, userId: string, fields: string[], setsPassword: boolean): void {
  const managesAll = can(actor, "user.manage");
  if (userId !== actor.id) {
    if (!managesAll) throw forbidden("Only an admin can change someone else's account.");
    return;
  }
  if (fields.some((field) => NEVER_OWN.includes(field)))
    throw forbidden(
      "Nobody changes their own role, supervisor, active state or approval limit.",
      "OWN_ACCOUNT",
    );
  if (setsPassword)
    throw forbidden(
      "Change your own password from your profile, which asks for the present one.",
      "OWN_ACCOUNT",
    );
  if (!managesAll && fields.some((field) => !PROFILE.includes(field)))
    throw forbidden("You can change your name and phone. Ask an admin to change anything else.");
}

async function leaveRole(context: Context, user: UserView, role: Role): Promise<void> {
  const held = await responsibilitiesOf(context, user.id);
  // Cash can go with them into any role that is able to hand it over.
  const cashKobo = can({ role }, "cash.handOver") ? 0n : held.cashKobo;
  requireNoResponsibilities(context, user, { ...held, cashKobo }, "changing their role");
  // Only deleted officers are left, and their history must not stay in this person's scope.
  await context.tx.user.updateMany({ where: { supervisorId: user.id }, data: { supervisorId: null } });
}

async function applyEdits(context: Context, before: UserView, edits: Edits): Promise<void> {
  const { tx } = context;
  const { approvalLimit, ...fields } = edits;
  const role = edits.role ?? before.role;
  await requireSoundPosition(context, { role, supervisorId: edits.supervisorId, approvalLimit });
  if (edits.role) await leaveRole(context, before, role);
  const data = {
    ...fields,
    supervisorId: isOfficer({ role }) ? edits.supervisorId : null,
    approvalLimitKobo: isSupervisor({ role }) ? approvalLimit : null,
  };
  await tx.user.update({ where: { id: before.id }, data }).catch(explainTakenEmail);

  // Otherwise reactivating the account would bring its old sessions back.
  if (edits.isActive === false) await endSessions(tx, before.id);
  if (edits.isActive === false || edits.email)
    await unsafeUnscoped(tx, () => unsafeCancelLinks(tx, before.id));
}

async function guardEdits(
  context: Context,
  before: UserView,
  edits: Edits,
  reason?: string | null,
): Promise<void> {
  if (edits.role) guardRoleChange(context, before);
  if (edits.email) await guardSignInChange(context, before, "email");
  if (edits.isActive === false) await guardShutOut(context, before, reason);
  if (edits.isActive) await guardActivation(context, before);
  if (edits.isActive) await settleNotices(context, before.id);
  const { approvalLimit: limit } = edits;
  if (limit === undefined || before.approvalLimit === null || edits.role) return;
  if (limit === null) await showLoosened(context, `removes the approval limit of ${before.name}`);
  else if (limit > toKobo(before.approvalLimit))
    await showLoosened(
      context,
      `raises the approval limit of ${before.name} to ${context.format.money(limit)}`,
    );
}

function actionFor({ role, isActive }: Edits): string {
  if (role) return "user.roleChanged";
  if (isActive === undefined) return "user.updated";
  return isActive ? "user.reactivated" : "user.deactivated";
}

export const updateUser = task({
  route: "PATCH /users/:id",
  summary: "Change an account. Anyone but an admin can change only their own name and phone",
  permission: "user.update",
  input: updateUserSchema,
  async run({ transact }, { id, password, reason, ...sent }) {
    const passwordHash = password && (await hashChosenPassword("password", password));
    return transact(async (context) => {
      const { tx, actor, audit } = context;
      const before = await lockUser(context, id);
      const edits = realEdits(before, readEdits(before, sent, { phones: ["phone"] }));
      requireMayEdit(actor, id, Object.keys(edits), Boolean(passwordHash));
      const isPromoted = isAdmin({ role: edits.role ?? "" });
      const waitsForThird = isPromoted && (await needsThirdAdmin(context, id));
      const isEdited = Object.keys(edits).length > 0;
      if (isEdited) await applyEdits(context, before, waitsForThird ? { ...edits, isActive: false } : edits);
      await guardEdits(context, before, edits, reason);
      if (isPromoted) await reportNewAdmin(context, before, waitsForThird);
      if (passwordHash) {
        await guardSignInChange(context, before, "password");
        const mustChange = sent.mustChangePassword ?? true;
        await unsafeUnscoped(tx, () => unsafeSetPassword(tx, id, { passwordHash, mustChange }));
      }

      const after = await readUser(context, id);
      const record = { id, label: after.name };
      if (isEdited) audit(actionFor(edits), { record, reason, ...changes(before, after) });
      if (passwordHash) audit("user.passwordReset", { record, reason });
      const change = edits.role ? "roleChanged" : edits.isActive === false && "deactivated";
      const uncovered = change ? await afterStaffChange(context, id, change) : [];
      // Locking someone out is urgent, so what they hold is a warning and never a bar.
      const left =
        edits.isActive === false && responsibilitiesInWords(context, await responsibilitiesOf(context, id));
      return { ...after, warnings: [...(left ? [`${after.name} still has ${left}.`] : []), ...uncovered] };
    });
  },
});
