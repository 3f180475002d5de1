export { getImport, getImportTemplate, listImports } from "./queries";
export { importLoans, importMembers, importOldSystem, importRepayments, importUnions } from "./uploads";
