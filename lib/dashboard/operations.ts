export { getCompanyDashboard } from "./company";
export { getOfficerDashboard } from "./officer";
export { getTeamDashboard } from "./team";
