export { changePassword, createToken, endThisSession, getMe } from "./commands";
export { createFirstAdmin } from "./first-admin";
export { choosePassword, requestPasswordReset } from "./password-links";
