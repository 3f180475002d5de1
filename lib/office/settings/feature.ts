import type { Feature } from "@/lib/platform/features/feature";
import { oneAtATime } from "@/lib/platform/jobs/runner";
import { clearExpired } from "./clear-expired";

export { addHoliday, addNigerianHolidays, getCalendar, removeHoliday, setClosedWeekdays } from "./calendar";
export { getCompany, getMaintenance, setMaintenance, updateCompany } from "./company";
export { getLogo, removeLogo, setLogo } from "./logo";

export default {
  navigation: [
    { section: "Settings", group: "Company", label: "Details", href: "/settings", order: 100 },
    { section: "Settings", group: "Company", label: "Calendar", href: "/settings/calendar", order: 110 },
    { section: "Settings", label: "Maintenance", href: "/settings/maintenance", order: 700 },
  ],
  jobs: oneAtATime({ name: "clearing", everyMs: 60 * 60_000, run: clearExpired }),
  audit: {
    nouns: { settings: "the settings", logo: "the logo", maintenance: "maintenance mode" },
    fields: {
      backdateDays: "Days an officer may back-date",
      adminSelfApproval: "Admins may approve their own work",
      closedWeekdays: "Closed on",
      verifiedMembersOnly: "Only verified members may borrow",
    },
  },
} satisfies Feature;
