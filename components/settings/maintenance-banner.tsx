import type { ReactNode } from "react";

export function MaintenanceBanner(): ReactNode {
  return null;
}
