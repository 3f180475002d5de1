export { createUnion, deleteUnion, updateUnion } from "./commands";
export { getUnion, listUnions } from "./queries";
