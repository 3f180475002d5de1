// What pickers can choose from.
import type { Source } from "@/components/ui/picker";
import type { UserView } from "@/lib/people/staff/view";
import { inWords } from "@/lib/platform/text/format";
import type { LoanTypeView } from "@/lib/portfolio/loan-types/view";
import type { MemberView } from "@/lib/portfolio/members/view";
import type { UnionView } from "@/lib/portfolio/unions/queries";

export const MEMBERS: Source<MemberView> = {
  path: "/members",
  noun: "members",
  toChoice: ({ id, name, code, unionName }) => ({ id, label: name, detail: `${code} · ${unionName}` }),
};

export const UNIONS: Source<UnionView> = {
  path: "/unions",
  noun: "unions",
  toChoice: ({ id, name, officerName, meetingDay }) => ({
    id,
    label: name,
    detail: meetingDay ? `${officerName} · ${inWords(meetingDay)}s` : officerName,
  }),
};

export const LOAN_TYPES: Source<LoanTypeView> = {
  path: "/loan-types",
  noun: "loan types",
  toChoice: ({ id, name, isActive }) => ({ id, label: name, detail: isActive ? null : "No longer offered" }),
};

export const STAFF: Source<UserView> = {
  path: "/users",
  noun: "staff",
  toChoice: ({ id, name, email }) => ({ id, label: name, detail: email }),
};

export const OFFICERS: Source<UserView> = {
  ...STAFF,
  noun: "credit officers",
  query: { role: "CREDIT_OFFICER", isActive: true },
};
export const SUPERVISORS: Source<UserView> = {
  ...STAFF,
  noun: "supervisors",
  query: { role: "SUPERVISOR", isActive: true },
};
