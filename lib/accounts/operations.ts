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
