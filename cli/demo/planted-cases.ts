// A dishonest supervisor and officer, in a team other than the demo accounts', for a newcomer to find in the exceptions report.
import { randomUUID } from "node:crypto";
import { unsafeDatabase } from "@/lib/platform/db/client";
import { createMember } from "@/lib/portfolio/members/feature";
import { recordSavings } from "@/lib/portfolio/savings/feature";
import { updateMember } from "@/lib/portfolio/vetting/feature";
import { bankCash } from "@/lib/treasury/cash/feature";
import { actAs, demoUserId } from "./act";

const DAYS_SINCE_HIRED = 90;

interface Culprits {
  unionId: string;
  officerId: string;
  supervisorId: string;
}

export async function findCulprits(): Promise<Culprits | undefined> {
  const [culprits] = await unsafeDatabase().$queryRaw<Culprits[]>`
    SELECT u.id AS "unionId", o.id AS "officerId", o."supervisorId" FROM "Union" u JOIN "User" o ON o.id = u."creditOfficerId"
    WHERE o."supervisorId" <> ${await demoUserId("SUPERVISOR")}::uuid AND o."isActive" ORDER BY o.email DESC, u.name LIMIT 1`;
  return culprits;
}

export async function plantCases(): Promise<void> {
  const culprits = await findCulprits();
  if (!culprits) return;
  const { unionId, officerId, supervisorId } = culprits;
  const person = { unionId, firstName: "Titilayo", lastName: "Akinrinade", dateOfBirth: "1984-06-12" };
  const { id: memberId } = await actAs(officerId, createMember, { ...person, phone: "0809 555 0171" });
  await actAs(officerId, createMember, { ...person, firstName: "Akinrinade", lastName: "Titilayo" });

  // A transfer that never came is drawn in cash, once the member's receipts have been sent elsewhere.
  const entry = (): { id: string; memberId: string } => ({ id: randomUUID(), memberId });
  await actAs(supervisorId, recordSavings, {
    ...entry(),
    kind: "DEPOSIT",
    amount: "250000",
    method: "TRANSFER",
  });
  await actAs(officerId, updateMember, { id: memberId, phone: "0809 555 0172" });
  await actAs(supervisorId, recordSavings, {
    ...entry(),
    kind: "WITHDRAWAL",
    amount: "240000",
    method: "CASH",
  });
  await actAs(supervisorId, bankCash, { id: randomUUID(), amount: "180000" });

  // The supervisor also made that officer's account, and nobody has checked who holds it.
  const on = new Date(Date.now() - DAYS_SINCE_HIRED * 24 * 60 * 60 * 1000);
  await unsafeDatabase().givenAccess.create({
    data: { userId: officerId, givenById: supervisorId, isReset: false, on },
  });
}
