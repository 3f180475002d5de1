import {
  ArrowLeftRight,
  BadgeCheck,
  CalendarDays,
  ChartColumn,
  ChartPie,
  ClipboardList,
  MessageSquareText,
  PhoneCall,
  PiggyBank,
  ScrollText,
  Wallet,
  Banknote,
  HandCoins,
  House,
  Settings,
  Store,
  UserRoundCog,
  UsersRound,
  type LucideIcon,
} from "lucide-react";
import { isOn, type Feature, type Switches } from "@/lib/policy/features";
import { mayOpen } from "@/lib/policy/gates";
import type { Role } from "@/lib/policy/roles";

export interface Destination {
  href: string;
  label: string;
  icon: LucideIcon;
  /** Its heading in the sidebar. */
  group?: string;
  feature?: Feature;
}

/** In order of use: a phone's bottom bar takes the first four that the role may open. */
const DESTINATIONS: Destination[] = [
  { href: "/", label: "Home", icon: House },
  { href: "/approvals", label: "Approvals", icon: BadgeCheck },
  { href: "/sheets", label: "Sheets", icon: ClipboardList },
  { href: "/loans", label: "Loans", icon: HandCoins, group: "Lending" },
  { href: "/members", label: "Members", icon: UsersRound, group: "Lending" },
  { href: "/unions", label: "Unions", icon: Store, group: "Lending" },
  { href: "/repayments", label: "Repayments", icon: Banknote, group: "Lending" },
  { href: "/savings", label: "Savings", icon: PiggyBank, group: "Lending", feature: "SAVINGS" },
  { href: "/shares", label: "Shares", icon: ChartPie, group: "Lending", feature: "SHARES" },
  { href: "/follow-ups", label: "Follow-ups", icon: PhoneCall, group: "Lending" },
  { href: "/requests", label: "Requests", icon: MessageSquareText, group: "Lending" },
  { href: "/cash", label: "Cash", icon: Wallet, group: "Lending" },
  { href: "/reports", label: "Reports", icon: ChartColumn, group: "Company" },
  { href: "/staff", label: "Staff", icon: UserRoundCog, group: "Company" },
  { href: "/leave", label: "Leave", icon: CalendarDays, group: "Company" },
  { href: "/assignments", label: "Assignments", icon: ArrowLeftRight, group: "Company" },
  { href: "/audit-log", label: "Audit log", icon: ScrollText, group: "Company" },
  { href: "/settings", label: "Settings", icon: Settings, group: "Company" },
];

export function destinationsFor(viewer: { role: Role } & Switches): Destination[] {
  return DESTINATIONS.filter(({ href, feature }) => mayOpen(viewer, href) && isOn(viewer, feature));
}

export function isAt(pathname: string, href: string): boolean {
  return pathname === href || pathname.startsWith(`${href}/`);
}
