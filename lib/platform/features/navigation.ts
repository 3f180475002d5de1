// The app's sections are fixed here, and features declare the pages inside them.
import type { icons } from "lucide-react";
import { mayOpen, permissionToOpen } from "@/lib/policy/gates";
import { can, isOffered, type Permission } from "@/lib/policy/permissions";
import type { Role } from "@/lib/policy/roles";
import type { Switches } from "@/lib/policy/switches";
import { declared } from "./feature";

/** Each with its icon, in the order of the menus. Ten fit a small laptop's screen, so add a tab and not a section. */
export const SECTIONS = {
  Home: "House",
  Inbox: "Inbox",
  Sheets: "ClipboardList",
  Loans: "HandCoins",
  Members: "UsersRound",
  Cash: "Wallet",
  Books: "BookOpenText",
  Reports: "ChartColumn",
  Staff: "UserRoundCog",
  Settings: "Settings",
} as const satisfies Record<string, keyof typeof icons>;

export type SectionName = keyof typeof SECTIONS;

export interface Destination {
  section: SectionName;
  /** Pages of one group share a tab of that name, and are told apart by a second row. */
  group?: string;
  label: string;
  /** It is shown to those who may open this page. */
  href: string;
  /** Lower comes first within the section, which opens on the first page that the user may see. */
  order: number;
  /** Needed as well as the permission to open the page. */
  permission?: Permission;
}

declare module "./feature" {
  interface Declarations {
    navigation: Destination;
  }
}

/** The declared pages that the user may open, in order. */
export function destinationsFor(actor: { role: Role }, company: Switches): Destination[] {
  const sections = Object.keys(SECTIONS);
  return declared("navigation")
    .filter(({ href }) => mayOpen(actor, href) && isOffered(company, permissionToOpen(href)))
    .filter(({ permission }) => !permission || can(actor, permission))
    .sort((a, b) => sections.indexOf(a.section) - sections.indexOf(b.section) || a.order - b.order);
}
