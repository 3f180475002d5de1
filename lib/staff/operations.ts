export { createUser } from "./create-user";
export { getUser, listUsers } from "./queries";
