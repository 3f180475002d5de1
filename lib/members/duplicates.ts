// Duplicates are looked for across every scope, and named only when they are in the actor's.
import { violates } from "@/lib/db/errors";
import type { Prisma } from "@/lib/db/generated/client";
import { unsafeUnscoped } from "@/lib/db/transaction";
import type { Context } from "@/lib/operation/context";
import { conflict } from "@/lib/operation/errors";
import { isBookInScope } from "@/lib/policy/scope";
import { fullName } from "@/lib/staff/view";

const IDENTITY_FIELDS = ["bvn", "nin"] as const;

async function holderOf(
  { tx, actor }: Context,
  where: Prisma.MemberWhereInput,
  exceptId?: string,
): Promise<string | null> {
  const other = await unsafeUnscoped(tx, () =>
    tx.member.findFirst({ where: { ...where, deletedAt: null, id: { not: exceptId } } }),
  );
  if (!other) return null;
  return isBookInScope(actor, other.officerId) ? `${fullName(other)} (${other.code})` : "Another member";
}

export async function phoneWarnings(
  context: Context,
  { id, phone }: { id: string; phone: string | null },
): Promise<string[]> {
  const holder = phone && (await holderOf(context, { phone }, id));
  return holder ? [`${holder} has the same phone number.`] : [];
}

/** Saves a member, unless their BVN or NIN is taken. The unique index catches two saves at once. */
export async function savingUniquely<Saved>(
  context: Context,
  member: { id?: string; bvn?: string | null; nin?: string | null },
  save: () => Promise<Saved>,
): Promise<Saved> {
  const taken = (field: string, holder: string): Error =>
    conflict("DUPLICATE", `${holder} already has this ${field.toUpperCase()}.`, field);
  for (const field of IDENTITY_FIELDS) {
    const holder = member[field] && (await holderOf(context, { [field]: member[field] }, member.id));
    if (holder) throw taken(field, holder);
  }
  return save().catch((error: unknown) => {
    const field = IDENTITY_FIELDS.find((name) => violates(error, `Member_${name}_unique`));
    throw field ? taken(field, "Another member") : error;
  });
}
