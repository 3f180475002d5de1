import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listMySessions } from "./sessions";

export { startMasquerade, stopMasquerade } from "./masquerade";
export { listMySessions, revokeMyOtherSessions, revokeMySession } from "./sessions";
export {
  getSignInSettings,
  removeSingleSignOn,
  saveSingleSignOn,
  setTwoFactorRoles,
} from "./sign-in-settings";
export {
  confirmTwoFactor,
  disableTwoFactor,
  getMySecurity,
  renewRecoveryCodes,
  startTwoFactor,
} from "./two-factor";

export default {
  navigation: {
    section: "Settings",
    group: "Security",
    label: "Sign-in",
    href: "/settings/security",
    order: 310,
  },
  audit: {
    actions: {
      "masquerade.started": "Began viewing the app as someone else",
      "masquerade.ended": "Stopped viewing the app as someone else",
      "user.twoFactorStarted": "Began setting up two-factor codes",
      "user.twoFactorEnabled": "Turned on their two-factor codes",
      "user.twoFactorDisabled": "Turned off their two-factor codes",
      "user.twoFactorCleared": "Cleared a staff account's two-factor codes",
      "user.recoveryCodeUsed": "Used a recovery code",
      "user.recoveryCodesRenewed": "Renewed their recovery codes",
      "user.unprotected": "Removed a staff account's protection",
      "settings.twoFactorChanged": "Changed who needs two-factor codes",
      "settings.singleSignOnSaved": "Saved the single sign-on provider",
      "settings.singleSignOnRemoved": "Removed the single sign-on provider",
      "user.signOnBound": "Linked their account to single sign-on",
    },
    fields: {
      twoFactorEnabled: "Two-factor codes",
      twoFactorRoles: "Roles that need two-factor codes",
      lastSignInAt: "Last sign-in",
    },
  },
  exports: exportOf(listMySessions, {
    title: "Sessions",
    columns: [
      ["Device", "device"],
      ["Address", "ip"],
      ["Signed in", "signedInAt", "moment"],
      ["Last seen", "lastSeenAt", "moment"],
      ["Ends", "expiresAt", "moment"],
    ],
  }),
} satisfies Feature;
