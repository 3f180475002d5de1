export { listMeetings } from "./meetings";
export { getOwnSheets, getSheet } from "./read-sheets";
export { recordSheet } from "./record-sheet";
export { resolveHeldRow } from "./resolve-held-row";
export { listHeldRows } from "./suspense";
