import type { Oddity } from "@/lib/office/imports/common/views";

/** What the old system's data can hold that the screens would not make, and what the import does about it. */
const ODDITIES = {
  publicPassword: [
    "The old system's built-in admin, whose password is published in its source",
    "It came in with no password. To use it, have another admin reset it, or run `potters reset-password` with the name shown.",
  ],
  impossibleValue: [
    "Optional values that cannot be true, such as a birth year of 0085",
    "Each was left out, and its record came in. A record deleted on such a date stays deleted.",
  ],
  companyKept: [
    "The company is already set up in Potters",
    "Its details and formats were kept, and the old system's left out.",
  ],
  regionKept: [
    "A time zone or currency that Potters cannot use",
    "The company keeps the one that it has. Check it under Settings.",
  ],
  sameAccount: [
    "Staff who already have an account with that email and role",
    "They keep that account and its password, and their old records now name it.",
  ],
  emailTaken: [
    "Staff whose email belongs to another account",
    "They came in under the email shown, and sign in with it.",
  ],
  noName: ["Staff with no name", "The first part of the email stands as the name."],
  notAnAddress: [
    "Staff whose email is not an address",
    "They sign in with it as before, and get no mail until it is corrected.",
  ],
  noPassword: ["Staff whose password cannot be read", "An admin must reset it before they can sign in."],
  noSupervisor: [
    "Officers with no supervisor on the staff",
    "They came in with none, so only admins approve their loans.",
  ],
  stillNeeded: [
    "Deleted records that something undeleted depends on",
    "They were restored. Restored staff are inactive.",
  ],
  notAnOfficer: [
    "Unions held by someone who is not an active credit officer",
    "They came in as they were. Reassign them.",
  ],
  nameTaken: ["Loan types whose name is in use", "They came in under the name shown."],
  typePricing: [
    "Loan types, which had no fee or penalty of their own",
    "They came in with none. Set them before making new loans.",
  ],
  renumbered: [
    "Members and loans whose number is in use",
    "Each has a new number, and its old one in its notes.",
  ],
  oddDetail: [
    "Members with a phone, email, gender or marital status that Potters cannot take",
    "It was moved to their notes.",
  ],
  staffPhone: ["Staff whose phone is not a full number", "It was left out."],
  scheduleOff: ["Schedules that do not add up to the principal", "The last instalment took the difference."],
  noSchedule: [
    "Paid-out loans with no usable schedule",
    "One was worked out from the principal, the term and the start date.",
  ],
  negativePaid: [
    "Instalments with a paid amount below zero",
    "What is paid was worked out again from the repayments.",
  ],
  overpaid: ["Loans paid beyond their principal", "The excess is the member's credit, to refund."],
  paidEarly: ["Repayments dated before their loan's start", "They came in with their dates."],
  paidAhead: ["Repayments dated in the future", "They came in with their dates."],
  futureStart: [
    "Paid-out loans that start in the future",
    "They came in with that date, and take no new repayment before it.",
  ],
  noDisbursedAt: ["Paid-out loans with no date of disbursement", "The start date was used."],
  noType: ["Loans with no loan type", "They came in with none, on their own terms."],
  noOfficer: ["Loans with no assigned officer", "They went to their union's officer."],
  cancelled: [
    "Cancelled loans, some of which may have been rejected",
    "The old system stored both alike, so all came in as cancelled.",
  ],
  severalOpen: [
    "Members with several open loans",
    "All came in. The member cannot borrow again until they are closed.",
  ],
  leftBehind: [
    "Loans in a union that their member has left",
    "They stayed with that union. Assign them to change who collects.",
  ],
  paidUndisbursed: [
    "Loans with repayments, though not marked as paid out",
    "They came in as paid out, so that the repayments count.",
  ],
  statusChanged: ["Loans whose repayments do not bear out their status", "The status was worked out again."],
  feeUncollected: ["Paid-out loans whose processing fee was not collected", "The fee is not owed."],
  feeCollectedEarly: [
    "Loans not paid out whose processing fee was collected",
    "The fee will not be taken again, and is not in the journal.",
  ],
  otherCurrency: ["Loans in another currency than the company's", "Their amounts came in unconverted."],
  deletedRepayment: ["Deleted repayments", "They were left out."],
  emptyRepayment: ["Repayments of nothing", "They were left out."],
  unknownStaff: ["Records that name staff who are not in the file", "They name an admin instead."],
  addressOnly: [
    "Documents and photos, whose files are not in the backup",
    "Each address was kept as text. Upload the files again.",
  ],
  orphan: ["Documents and handovers whose member, loan or union is not in the file", "They were left out."],
  orphanNote: ["Notes on staff who are not in the file", "They were left out."],
} as const;

export type OddityKind = keyof typeof ODDITIES;

export class Oddities {
  private readonly records = new Map<OddityKind, string[]>();

  note(kind: OddityKind, record: string): void {
    if (!this.records.get(kind)?.push(record)) this.records.set(kind, [record]);
  }

  list(): Oddity[] {
    return Object.entries(ODDITIES).flatMap(([kind, [what, done]]) => {
      const records = this.records.get(kind as OddityKind);
      return records ? [{ what, done, records }] : [];
    });
  }
}
