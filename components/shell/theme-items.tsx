"use client";

import { Check, Monitor, Moon, Sun } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { useState, type ReactNode } from "react";
import { MENU_ITEM } from "@/components/ui/menu";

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

export function ThemeItems(): ReactNode {
  const [theme, setTheme] = useState(() => document.documentElement.dataset.theme ?? "device");
  const choose = (chosen: string): void => {
    applyTheme(chosen);
    setTheme(chosen);
  };
  return (
    <DropdownMenu.RadioGroup aria-label="Theme" value={theme} onValueChange={choose}>
      {THEMES.map(([value, label, Icon]) => (
        <DropdownMenu.RadioItem key={value} value={value} className={MENU_ITEM}>
          <Icon /> {label}
          <DropdownMenu.ItemIndicator className="ml-auto">
            <Check />
          </DropdownMenu.ItemIndicator>
        </DropdownMenu.RadioItem>
      ))}
    </DropdownMenu.RadioGroup>
  );
}
