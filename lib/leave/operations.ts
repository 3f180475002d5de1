export { getLeaveCalendar } from "./calendar";
export { listFreeCovers } from "./cover";
export { approveLeave, changeCover, declineLeave, revokeLeave } from "./decide-leave";
export { getLeave, getLeaveTotals, listLeave } from "./queries";
export { cancelLeave, requestLeave } from "./request-leave";
