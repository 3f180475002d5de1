import { accountTakeover, newAccount } from "@/lib/people/safeguards/accounts";
import { ownSecondPerson } from "@/lib/people/safeguards/given-access";
import { unvouchedAccounts, VOUCHING_TRAY } from "@/lib/people/safeguards/vouching";
import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { ROLE_NAMES } from "@/lib/policy/roles";
import { listUsers } from "./queries";

export { getOrganisationChart } from "./chart";
export { createUser } from "./create-user";
export { deleteUser } from "./delete-user";
export { getUserSummary } from "./responsibilities";
export { inviteUser } from "./invite-user";
export { getUser, listUsers } from "./queries";
export { clearUserTwoFactor, resetUserPassword } from "./reset-sign-in";
export { updateUser } from "./update-user";
export { vouchForUser } from "./vouch";

export default {
  navigation: [
    { section: "Staff", label: "Staff", href: "/staff", order: 10 },
    { section: "Staff", label: "Chart", href: "/staff/chart", order: 30 },
  ],
  waiting: [
    {
      key: "accounts",
      title: "Staff accounts to activate",
      order: 90,
      noticesTo: "/staff",
      page: { label: "Inactive staff", href: "/staff?isActive=false" },
    },
    VOUCHING_TRAY,
  ],
  safeguards: [newAccount, ownSecondPerson, accountTakeover, unvouchedAccounts],
  audit: {
    nouns: { user: "a staff account" },
    actions: {
      "user.passwordChanged": "Changed their password",
      "user.resetRequested": "Asked for a password reset link",
      "user.vouchedFor": "Vouched for a staff account",
      "user.invited": "Invited a member of staff",
      "user.invitationAccepted": "Accepted their invitation",
    },
  },
  exports: exportOf(listUsers, {
    title: "Staff",
    columns: [
      ["First name", "firstName"],
      ["Last name", "lastName"],
      ["Email", "email"],
      ["Phone", "phone", "phone"],
      ["Role", ({ role }) => ROLE_NAMES[role]],
      ["Supervisor", "supervisorName"],
      ["Active", "isActive"],
      ["Last sign-in", "lastSignInAt", "moment"],
      ["Work phone", "workPhone", "phone"],
    ],
  }),
} satisfies Feature;
