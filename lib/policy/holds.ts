import { can } from "./permissions";
import type { Actor } from "./roles";

/** Why a signed-in user may not use the app just now. */
export type Hold = "maintenance" | "password" | "twoFactor";

/** Where each hold sends the user. */
export const HOLD_PAGES: Record<Hold, string> = {
  maintenance: "/maintenance",
  password: "/change-password",
  twoFactor: "/two-factor",
};

export function holdOn(
  actor: Actor,
  company: { maintenance: boolean; twoFactorRoles: string[] },
): Hold | null {
  // The admin behind a masquerade has passed their own holds, and must be able to reach the exit.
  if (actor.masquerade) return null;
  if (company.maintenance && !can(actor, "settings.manage")) return "maintenance";
  if (actor.mustChangePassword) return "password";
  if (company.twoFactorRoles.includes(actor.role) && !actor.twoFactorEnabled) return "twoFactor";
  return null;
}
