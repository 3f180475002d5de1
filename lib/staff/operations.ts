export { getOrganisationChart } from "./chart";
export { createUser } from "./create-user";
export { deleteUser } from "./delete-user";
export { getUserSummary } from "./holdings";
export { inviteUser } from "./invite-user";
export { getUser, listUsers } from "./queries";
export { clearUserTwoFactor, resetUserPassword } from "./reset-sign-in";
export { updateUser } from "./update-user";
