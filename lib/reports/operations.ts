export { exportReport } from "./export-report";
export { listJournal } from "./journal";
export { getProvisionRates, updateProvisionRates } from "./provision-rates";
export { getOfficersReport, getPortfolioReport, getReport, getSystemReport, getTeamsReport } from "./queries";
export { deleteSnapshot, exportSnapshot, getSnapshot, listSnapshots, saveSnapshot } from "./snapshots";
