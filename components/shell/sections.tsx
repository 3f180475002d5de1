"use client";

import { usePathname } from "next/navigation";
import { createContext, use, type ReactNode } from "react";
import { placeOf, type Place, type Section } from "./navigation";

const SectionsContext = createContext<Section[]>([]);

export function SectionsProvider({
  sections,
  children,
}: {
  sections: Section[];
  children: ReactNode;
}): ReactNode {
  return <SectionsContext value={sections}>{children}</SectionsContext>;
}

/** The sections that the user may open, and where among them this page is. */
export function useSections(): { sections: Section[]; place: Place | undefined } {
  const sections = use(SectionsContext);
  return { sections, place: placeOf(sections, usePathname()) };
}
