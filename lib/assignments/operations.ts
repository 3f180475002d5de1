export { assignLoan, moveMember, reassignUnion } from "./commands";
export { listAssignments } from "./history";
export { previewAssignment, reassign } from "./reassign";
