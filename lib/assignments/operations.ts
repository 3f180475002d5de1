export { assignLoan, moveMember, reassignUnion } from "./commands";
