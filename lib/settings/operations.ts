export { addHoliday, addNigerianHolidays, getCalendar, removeHoliday, setClosedWeekdays } from "./calendar";
export { getCompany, getMaintenance, setMaintenance, updateCompany } from "./company";
export { getLogo, removeLogo, setLogo } from "./logo";
