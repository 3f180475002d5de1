"use client";

import { Check, Monitor, Moon, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { SHELL_ITEM } from "./shell-menu";

const THEMES = [
  ["device", "Match the device", Monitor],
  ["light", "Light", Sun],
  ["dark", "Dark", Moon],
] as const;

/** A cookie, so that the server draws the next page in the right colours from the start. */
function applyTheme(theme: string): void {
  document.documentElement.dataset.theme = theme;
  document.cookie = `theme=${theme}; path=/; max-age=31536000; samesite=lax`;
}

/** Drawn only while the menu is open, so never on the server. */
export function ThemeItems(): ReactNode {
  const theme = document.documentElement.dataset.theme ?? "device";
  return (
    <div role="group" aria-label="Theme" className="-mx-1.5 my-1.5 border-y p-1.5">
      {THEMES.map(([value, label, Icon]) => (
        <button
          key={value}
          type="button"
          {...SHELL_ITEM}
          role="menuitemradio"
          aria-checked={value === theme}
          onClick={() => applyTheme(value)}
        >
          <Icon /> {label}
          {value === theme && <Check className="ml-auto" />}
        </button>
      ))}
    </div>
  );
}
