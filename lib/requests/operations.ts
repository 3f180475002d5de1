export { approveRequest, declineRequest, withdrawRequest } from "./decide-request";
export { makeRequest } from "./make-request";
export { getRequest, getRequestTotals, listRequests } from "./queries";
