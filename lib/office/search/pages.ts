// Finds the app's own pages by their names.
import { namesIn, pathOf, permissionFor, REPORTS } from "@/lib/oversight/reports/common/catalogue";
import { destinationsFor } from "@/lib/platform/features/navigation";
import type { Context } from "@/lib/platform/operations";
import { mayOpen } from "@/lib/policy/gates";
import { can } from "@/lib/policy/permissions";
import { isOn } from "@/lib/policy/switches";

export interface PageHit {
  href: string;
  label: string;
  /** The section and the group that it is in. */
  place: string;
}

const OUTSIDE_THE_TABS: PageHit[] = [
  { href: "/members/new", label: "Register a new member", place: "Members" },
  { href: "/loans/new", label: "New loan", place: "Loans" },
  { href: "/unions/new", label: "New union", place: "Members" },
  { href: "/staff/new", label: "Add new staff", place: "Staff" },
  { href: "/profile", label: "Your profile and password", place: "" },
  { href: "/permissions", label: "What your role may do", place: "Permissions" },
  { href: "/help", label: "Help", place: "Manual" },
];

function pagesFor({ actor, company }: Context): PageHit[] {
  const tabs = destinationsFor(actor, company).map(({ href, label, section, group }) => ({
    href,
    label,
    place: group ? `${section} · ${group}` : section,
  }));
  const reports = namesIn(REPORTS)
    .filter((name) => can(actor, permissionFor(name)) && isOn(company, REPORTS[name].needs))
    .map((name) => ({ href: pathOf(name), label: REPORTS[name].title, place: "Reports" }));
  return [...tabs, ...reports, ...OUTSIDE_THE_TABS.filter(({ href }) => mayOpen(actor, href))];
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Each word typed must start a word of the page's name or place. Those that match by name alone come first. */
export function findPages(context: Context, q: string, limit: number): PageHit[] {
  const typed = wordsOf(q);
  if (typed.length === 0) return [];
  const matches = (text: string): boolean =>
    typed.every((start) => wordsOf(text).some((word) => word.startsWith(start)));
  return pagesFor(context)
    .filter(({ label, place }) => matches(`${label} ${place}`))
    .sort((a, b) => Number(matches(b.label)) - Number(matches(a.label)))
    .slice(0, limit);
}
