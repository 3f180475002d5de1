import type { ReactNode } from "react";
import type { Query } from "@/lib/api/address";

export interface Exportable {
  /** The list's route in the API, such as "/loans". */
  path: string;
  /** Filters that the page applies beside those in its address. */
  query?: Query;
}

export function ExportMenu(list: Exportable): ReactNode {
  void list;
  return null;
}
