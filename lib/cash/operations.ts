export { listCashBook } from "./book";
export { confirmHandover, handOverCash, withdrawHandover } from "./handovers";
export { getCashMovement, listCashMovements } from "./list-movements";
export { getCashPosition, getStaffCash } from "./position";
export { reverseCashMovement } from "./reverse-movement";
export { bankCash, recordFunds } from "./transfers";
