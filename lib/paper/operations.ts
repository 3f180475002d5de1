export { downloadAgreement } from "./agreement";
export { downloadReceipt } from "./receipt";
export { downloadLoanStatement, downloadMemberStatement, getLoanStatement } from "./statements";
