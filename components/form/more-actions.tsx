"use client";

import { Ellipsis } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { useReadOnly } from "./read-only";

export interface MoreAction {
  label: string;
  danger?: boolean;
  /** Draws the action's dialog, open. */
  dialog: (close: () => void) => ReactNode;
}

/** The rarer actions on a record, behind one button. It draws nothing when none applies. */
export function MoreActions({
  actions,
  label = "More actions",
}: {
  actions: (MoreAction | false)[];
  label?: string;
}): ReactNode {
  const [chosen, setChosen] = useState<string | null>(null);
  const [button, setButton] = useState<HTMLButtonElement | null>(null);
  const offered = actions.filter((action) => action !== false);
  if (useReadOnly() || offered.length === 0) return null;

  const close = (): void => {
    setChosen(null);
    setTimeout(() => button?.focus());
  };
  const trigger = (
    <Button ref={setButton} aria-label={label} className="relative px-0">
      <Ellipsis />
    </Button>
  );
  return (
    <>
      <Menu trigger={trigger}>
        {offered.map((action) => (
          <MenuItem
            key={action.label}
            onSelect={() => setChosen(action.label)}
            className={action.danger ? "text-bad" : undefined}
          >
            {action.label}
          </MenuItem>
        ))}
      </Menu>
      {offered.find((action) => action.label === chosen)?.dialog(close)}
    </>
  );
}
