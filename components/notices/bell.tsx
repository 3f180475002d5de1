import type { ReactNode } from "react";
import { load } from "@/lib/api/page";
import { countNotices } from "@/lib/notices/operations";
import { BellLink } from "./bell-link";

export async function Bell(): Promise<ReactNode> {
  return <BellLink drawn={await load(countNotices, {})} />;
}
