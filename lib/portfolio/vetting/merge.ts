// Making one record of two.
import type { Member } from "@/generated/prisma/client";
import { sumKobo, toNaira } from "@/lib/lending/money";
import { unsafeQuery, unsafeUnscoped } from "@/lib/platform/db";
import { declared } from "@/lib/platform/features/feature";
import { conflict, invalid, type Context } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { tripIfAlone } from "@/lib/platform/safeguards/second-person";
import { show } from "@/lib/platform/safeguards/trip";
import { tellMembers } from "@/lib/platform/sms/queue/tell-members";
import { fullName } from "@/lib/platform/text/format";
import { correction, directOperation } from "@/lib/portfolio/corrections/define";
import { guardConfirmed } from "@/lib/portfolio/loans/unconfirmed";
import { lockMember, readMember } from "@/lib/portfolio/members/queries";
import { likelyTwins, twinsOf } from "@/lib/portfolio/members/twins";
import type { PassbookName } from "@/lib/portfolio/passbooks/kinds";
import { carry } from "@/lib/portfolio/passbooks/merged";
import { holderRecord, subjectOfMember } from "@/lib/portfolio/passbooks/record";
import { mergeSchema } from "./schemas";

export const savingsMerged: Safeguard = {
  key: "savingsMerged",
  title: "Savings merged",
  watches: "One admin's merge moves more than the company's limit in savings and shares to another record.",
  why: "A look-alike record can be made for a thief, and a real member merged into it.",
  stop: { rule: "Another admin approves it.", wayForward: "Make a request, for another admin to approve." },
};

/** The kept record takes these from its twin where it has none of its own. */
const FILLED_IN = [
  "phone",
  "email",
  "address",
  "dateOfBirth",
  "bvn",
  "nin",
  "nextOfKinName",
  "nextOfKinPhone",
] as const;

async function requireMergeable(context: Context, kept: Member, twin: Member): Promise<void> {
  const [alike] = await unsafeQuery(context.tx)<unknown[]>`
    SELECT 1 FROM "Member" m, LATERAL (${twinsOf("m")}) twin WHERE m.id = ${kept.id}::uuid AND twin.id = ${twin.id}::uuid`;
  if (!alike) throw invalid("twinId", "Only records that look like one person can be merged.");
  if (kept.closedOn ?? twin.closedOn)
    throw conflict("MEMBER_CLOSED", "A closed account cannot be merged. Reopen it first.");
  if (kept.unionId !== twin.unionId)
    throw conflict(
      "OTHER_UNION",
      `Move ${twin.code} to the union of ${kept.code} first, so that its loans follow.`,
    );
  if (await context.tx.request.count({ where: { memberId: twin.id, status: "WAITING" } }))
    throw conflict("IN_USE", `A request about ${twin.code} is waiting. Decide it first.`);
}

/** Such as money in suspense, which cannot be carried over. */
async function requireNothingOwed(context: Context, twin: Member): Promise<void> {
  const owed: string[] = [];
  for (const hook of declared("owedToMember")) owed.push(...(await hook(context, twin.id)));
  if (owed.length === 0) return;
  const list = new Intl.ListFormat("en-GB").format(owed);
  throw conflict("IN_USE", `${twin.code} has ${list}. Settle that first, or keep that record instead.`);
}

/** Returns how many loans moved. */
async function moveRecords({ tx, actor }: Context, kept: Member, twin: Member): Promise<number> {
  await tx.member.update({ where: { id: twin.id }, data: { deletedAt: new Date() } });
  const filled = Object.fromEntries(FILLED_IN.map((field) => [field, kept[field] ?? twin[field]]));
  const { code, phone, searchText } = await tx.member.update({ where: { id: kept.id }, data: filled });
  const theirs = { where: { memberId: twin.id }, data: { memberId: kept.id } };
  await tx.document.updateMany(theirs);
  await tx.guarantor.updateMany(theirs);
  const borrower = {
    borrowerName: fullName(kept),
    borrowerCode: code,
    borrowerPhone: phone,
    borrowerSearch: searchText,
  };
  const { count } = await tx.loan.updateMany({ ...theirs, data: { ...theirs.data, ...borrower } });
  await tx.$executeRaw`INSERT INTO "FormerNumber" SELECT number, ${kept.id}::uuid FROM "FormerNumber"
    WHERE "memberId" = ${twin.id}::uuid ON CONFLICT DO NOTHING`;
  const [memberId, otherId] = [kept.id, twin.id].sort() as [string, string];
  await tx.twinRuling.create({ data: { memberId, otherId, isMerged: true, ruledById: actor.id } });
  return count;
}

export const merge = correction({
  kind: "MERGE_MEMBERS",
  input: mergeSchema,
  async plan(context, { id, twinId, reason }) {
    const { tx, company, today } = context;
    const { money } = context.format;
    const kept = await lockMember(context, id);
    const twin = await lockMember(context, twinId);
    await requireMergeable(context, kept, twin);
    const passbooks = await tx.passbook.findMany({ where: { memberId: twinId, balanceKobo: { gt: 0 } } });
    const amountKobo = sumKobo(passbooks, ({ balanceKobo }) => balanceKobo);
    const merged = holderRecord(twin).label;
    const holdings = amountKobo > 0n ? ` and the ${money(amountKobo)} that it holds` : "";
    const subject = subjectOfMember(kept);
    const secondPerson = { permission: "member.manage", reason } as const;
    return {
      subject,
      description: `Merge ${merged} into ${kept.code}, with all that it owes${holdings}.`,
      amountKobo,
      needsAdmin: true,
      async apply(authority) {
        for (const { book, balanceKobo, shares } of passbooks)
          await carry(context, twin, kept, {
            book: book as PassbookName,
            amountKobo: balanceKobo,
            shares: Number(shares),
            reason,
          });
        await requireNothingOwed(context, twin);
        // Under its new entry the money would count as confirmed.
        if (amountKobo > 0n)
          await guardConfirmed(context, { ...secondPerson, amountKobo, subject: subjectOfMember(twin) });
        const finding = {
          what: `${merged} is merged into ${kept.code}, with all that it owes${holdings}.`,
          subject,
          amountKobo: amountKobo || null,
        };
        if (amountKobo > BigInt(company.payoutLimitKobo)) {
          const what = `A merge that moves ${money(amountKobo)} is over what one person may do alone.`;
          await tripIfAlone(context, savingsMerged, { ...finding, what }, secondPerson);
        }
        show(context, likelyTwins, finding);
        if (kept.phone && kept.phone !== twin.phone)
          tellMembers(tx, () => [{ memberId: twinId, key: "phoneChanged", on: today, amountKobo: 0n }]);
        const loans = await unsafeUnscoped(tx, () => moveRecords(context, kept, twin));
        context.audit("member.merged", {
          record: holderRecord(kept),
          after: { merged, loans, ...(amountKobo > 0n && { amount: toNaira(amountKobo) }), ...authority },
          reason,
        });
      },
    };
  },
});

export const mergeMembers = directOperation(merge, {
  route: "POST /members/:id/merge",
  summary:
    "Merge a twin into this member, who takes its loans, savings, shares, documents and guarantees. The twin is deleted",
  did: "merged a second record into that of",
  result: readMember,
});
