import { STATUS_NAMES } from "@/lib/lending/statuses";
import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listMembers } from "./queries";

export { createMember, deleteMember, verifyMember } from "./commands";
export { getMember, listMembers } from "./queries";

export default {
  navigation: { section: "Members", label: "Members", href: "/members", order: 10 },
  audit: {
    actions: { "member.unverified": "Marked a member as not verified" },
    fields: { bvn: "BVN", nin: "NIN", nextOfKinName: "Next of kin", nextOfKinPhone: "Next of kin's phone" },
  },
  exports: [
    // The importer knows these headings, so that an export can be read back in.
    exportOf(listMembers, {
      title: "Members",
      columns: [
        ["Code", "code"],
        ["First name", "firstName"],
        ["Last name", "lastName"],
        ["Union", "unionName"],
        ["Phone", "phone", "phone"],
        ["Email", "email"],
        ["Date of birth", "dateOfBirth", "day"],
        ["Gender", "gender"],
        ["Marital status", "maritalStatus"],
        ["Address", "address"],
        ["City", "city"],
        ["State", "state"],
        ["Profession", "profession"],
        ["Business", "business"],
        ["BVN", "bvn"],
        ["NIN", "nin"],
        ["Next of kin name", "nextOfKinName"],
        ["Next of kin phone", "nextOfKinPhone", "phone"],
        ["Notes", "notes"],
        ["Verified", "isVerified"],
        ["Officer", "officerName"],
        ["Added", "createdAt", "moment"],
        ["Owes", "outstanding", "money"],
        ["Days overdue", "daysOverdue", "count"],
        ["Worst loan", ({ loanStatus }) => loanStatus && STATUS_NAMES[loanStatus]],
        ["Owes on a loan collected elsewhere", "owesElsewhere"],
        ["Saved", "savings", "money"],
      ],
      needs: { Saved: "SAVINGS" },
    }),
  ],
} satisfies Feature;
