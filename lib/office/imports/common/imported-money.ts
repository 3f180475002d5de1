import { toKobo, type Kobo } from "@/lib/lending/money";
import { needsThirdAdmin, reportNewAdmin } from "@/lib/people/safeguards/admins";
import { noteGivenAccess } from "@/lib/people/safeguards/given-access";
import type { Context } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { show } from "@/lib/platform/safeguards/trip";
import { fullName } from "@/lib/platform/text/format";
import { isAdmin } from "@/lib/policy/roles";

export const importedMoney: Safeguard = {
  key: "importedMoney",
  title: "Money imported into live books",
  watches:
    "Loans, repayments, savings or shares are imported after staff have begun to take money in Potters.",
  why: "An import makes a debt smaller, or a balance larger, with no money coming in.",
};

type Totals = { amount: string }[];

function largestOf(totals: Totals): Kobo | null {
  return totals.map(({ amount }) => toKobo(amount)).sort((a, b) => Number(b - a))[0] || null;
}

/** A company that is still moving in raises no sign. */
async function showIfLive(context: Context, summary: string, amountKobo: Kobo | null): Promise<void> {
  const live = await context.tx.$queryRaw<unknown[]>`SELECT 1 FROM "JournalDay" WHERE debit = 'STAFF_CASH'
    OR (kind IN ('REPAYMENT', 'SAVINGS_DEPOSIT') AND debit IN (SELECT id FROM "LedgerAccount" WHERE kind IS NOT NULL)) LIMIT 1`;
  if (live.length === 0) return;
  show(context, importedMoney, {
    what: `A file brings ${summary} into books that are already in use.`,
    subject: { label: "Imports", href: "/settings/import" },
    amountKobo,
  });
}

/** `totals` are the import's sums of money, if it has any. */
export async function showImportedMoney(context: Context, summary: string, totals: Totals): Promise<void> {
  const largestKobo = largestOf(totals);
  if (largestKobo) await showIfLive(context, summary, largestKobo);
}

/** Even with no money in it, it can bring approved loans, and staff whose passwords the importer knows. */
export function showOldSystem(context: Context, totals: Totals): Promise<void> {
  return showIfLive(context, "the old system's records", largestOf(totals));
}

/** Call it before an import, and what it returns afterwards: staff who arrive in a file are the importer's own new accounts. */
export async function watchImportedStaff(context: Context): Promise<() => Promise<void>> {
  const { tx } = context;
  const waits = await needsThirdAdmin(context);
  const before = await tx.user.findMany({ select: { id: true } });
  return async () => {
    const arrived = await tx.user.findMany({
      where: { id: { notIn: before.map(({ id }) => id) }, deletedAt: null },
    });
    for (const user of arrived) {
      await noteGivenAccess(context, user.id, { isReset: false });
      if (!waits || !isAdmin(user)) continue;
      await tx.user.update({ where: { id: user.id }, data: { isActive: false } });
      await reportNewAdmin(context, { ...user, name: fullName(user) }, true);
    }
  };
}
