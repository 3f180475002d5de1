export { getImport, getImportTemplate, listImports } from "./queries";
export {
  importLoans,
  importMembers,
  importOldSystem,
  importRepayments,
  importSavings,
  importShares,
  importUnions,
} from "./uploads";
