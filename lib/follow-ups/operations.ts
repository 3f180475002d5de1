export { listFollowUps } from "./late";
export { addFollowUp, listLoanFollowUps } from "./notes";
