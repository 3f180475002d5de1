import { can, PERMISSIONS, type Permission, type Rule } from "./permissions";
import type { Role } from "./roles";

/** Pages that need no sign-in. */
const PUBLIC_SEGMENTS = ["/sign-in", "/setup", "/forgot-password", "/reset-password", "/offline"];

const GATES = (Object.entries(PERMISSIONS) as [Permission, Rule][])
  .flatMap(([permission, { pages = [] }]) => pages.map((page) => ({ page: page.split("/"), permission })))
  .sort((a, b) => b.page.length - a.page.length);

/** Both are split at their slashes. */
function isUnder(path: string[], segment: string[]): boolean {
  return segment.every((part, index) => (part === "*" ? Boolean(path[index]) : part === path[index]));
}

export function isPublicPath(path: string): boolean {
  return PUBLIC_SEGMENTS.some((segment) => isUnder(path.split("/"), segment.split("/")));
}

export function permissionToOpen(path: string): Permission {
  const parts = path.split("/");
  return GATES.find(({ page }) => isUnder(parts, page))?.permission ?? "account.use";
}

export function mayOpen(actor: { role: Role }, path: string): boolean {
  return can(actor, permissionToOpen(path));
}
