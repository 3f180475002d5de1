export { downloadAgreement } from "./agreement";
export { downloadSavingsReceipt, downloadShareReceipt } from "./passbooks";
export { downloadReceipt } from "./receipt";
export { downloadLoanStatement, downloadMemberStatement, getLoanStatement } from "./statements";
