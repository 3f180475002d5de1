export { listAuditActions, listAuditLog } from "./queries";
