"use client";

import { createContext, use, useState, type ReactNode } from "react";
import { decodeChoices, encodeChoices, type ColumnChoices } from "./column-cookie";

type ListChoice = Record<string, boolean>;

const YEAR_SECONDS = 365 * 86_400;

const ChoicesContext = createContext<{
  choices: ColumnChoices;
  save: (label: string, choice: ListChoice) => void;
} | null>(null);

interface ProviderProps {
  cookieName: string;
  initial: ColumnChoices;
  children: ReactNode;
}

export function ColumnChoicesProvider({ cookieName, initial, children }: ProviderProps): ReactNode {
  const [choices, setChoices] = useState(initial);
  function save(label: string, choice: ListChoice): void {
    // Read afresh, because another tab may have changed another list.
    const cookie = document.cookie.split("; ").find((each) => each.startsWith(`${cookieName}=`));
    const stored = decodeChoices(cookie?.slice(cookieName.length + 1));
    delete stored[label];
    const value = encodeChoices({ ...stored, [label]: choice });
    document.cookie = `${cookieName}=${value}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
    setChoices({ ...choices, [label]: choice });
  }
  return <ChoicesContext value={{ choices, save }}>{children}</ChoicesContext>;
}

/** The columns of one list that this person has shown or hidden on this device. */
export function useColumnChoice(label: string): [choice: ListChoice, save: (choice: ListChoice) => void] {
  const context = use(ChoicesContext);
  if (!context) throw new Error("A list needs a ColumnChoicesProvider above it");
  return [context.choices[label] ?? {}, (choice) => context.save(label, choice)];
}
