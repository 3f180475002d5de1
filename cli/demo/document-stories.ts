import type * as z from "zod";
import { addDays, dayIn } from "@/lib/lending/days";
import type { Operation } from "@/lib/platform/operations/define";
import {
  addGuarantor,
  addLoanDocument,
  addMemberDocument,
  listDocumentTypes,
  setMemberPhoto,
  verifyDocument,
} from "@/lib/portfolio/documents/feature";
import { listLoans } from "@/lib/portfolio/loans/feature";
import type { LoanView } from "@/lib/portfolio/loans/view";
import { listMembers } from "@/lib/portfolio/members/feature";
import { act, actAs, demoUserId } from "./act";
import { nth } from "./dice";
import { drawCard, drawPortrait } from "./pictures";

const OUTSIDERS = [
  { name: "Ọ̀ṣúndáre Fáṣọlá", phone: "0809 555 0181", relationship: "Brother", occupation: "Teacher" },
  { name: "Ngozi Okeke", phone: "0809 555 0182", relationship: "Landlady", occupation: "Nurse" },
  { name: "Sani Garba", phone: "0809 555 0183", relationship: "Supplier", occupation: "Grain merchant" },
];
const DAYS_TO_EXPIRY = [700, 12, -20];

async function uploadAsOfficer<Schema extends z.ZodType, Output>(
  operation: Operation<Schema, Output>,
  input: z.input<Schema>,
  picture: Buffer,
): Promise<Output> {
  return actAs(await demoUserId("CREDIT_OFFICER"), operation, input, picture);
}

async function addGuarantors({ id, unionId, memberId }: LoanView, index: number): Promise<void> {
  const { items } = await act("CREDIT_OFFICER", listMembers, { unionId, limit: 5 });
  const neighbours = items.filter((member) => member.id !== memberId);
  if (neighbours.length > 0)
    await act("CREDIT_OFFICER", addGuarantor, {
      id,
      memberId: nth(neighbours, index).id,
      relationship: "Next stall",
    });
  await act("CREDIT_OFFICER", addGuarantor, {
    id,
    ...nth(OUTSIDERS, index),
    address: `${index + 3} Market Road, Yaba`,
  });
}

/** Some of the officer's borrowers get a photo, guarantors and papers: verified, waiting, running out and expired. */
export async function tellDocumentStories(): Promise<void> {
  const loans: LoanView[] = [];
  for (const status of ["PENDING_APPROVAL", "ACTIVE"] as const)
    loans.push(...(await act("CREDIT_OFFICER", listLoans, { status, limit: 4 })).items);
  const { items: types } = await act("CREDIT_OFFICER", listDocumentTypes, {});
  const typeNamed = (start: string): string => types.find(({ name }) => name.startsWith(start))?.id ?? "";
  const today = dayIn("Africa/Lagos", new Date());

  for (const [index, loan] of loans.entries()) {
    const id = loan.memberId;
    const card = drawCard(index);
    await uploadAsOfficer(setMemberPhoto, { id }, drawPortrait(index));
    const identity = { id, typeId: typeNamed("National ID"), fileName: "National ID" };
    const added = await uploadAsOfficer(addMemberDocument, identity, card);
    if (index % 4 !== 3)
      await act("SUPERVISOR", verifyDocument, { id: added.id, note: "Seen beside the original." });
    const expiresOn = addDays(today, nth(DAYS_TO_EXPIRY, index));
    await uploadAsOfficer(
      addMemberDocument,
      { id, typeId: typeNamed("Passport"), fileName: "Licence", expiresOn },
      card,
    );
    await uploadAsOfficer(
      addLoanDocument,
      { id: loan.id, typeId: typeNamed("Guarantor"), fileName: "Form" },
      card,
    );
    await addGuarantors(loan, index);
  }
}
