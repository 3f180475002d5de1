export { createMember, deleteMember, updateMember, verifyMember } from "./commands";
export { getMember, listMembers } from "./queries";
