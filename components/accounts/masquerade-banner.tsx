import type { ReactNode } from "react";

export function MasqueradeBanner(): ReactNode {
  return null;
}
