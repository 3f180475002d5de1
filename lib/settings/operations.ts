export { getCompany, updateCompany } from "./company";
