import type { Feature } from "@/lib/platform/features/feature";

export { getCompanyDashboard } from "./company";
export { getOfficerDashboard } from "./officer";
export { getTeamDashboard } from "./team";

export default {
  navigation: { section: "Home", label: "Home", href: "/", order: 10 },
} satisfies Feature;
