"use client";

import { Check, Columns3, RotateCcw } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { MENU_ITEM } from "@/components/ui/control";
import { Menu, MenuItem } from "@/components/ui/menu";
import type { Column } from "@/components/ui/table";
import { useColumnChoice } from "./column-choices";

export interface Choosable extends Pick<Column<never>, "header" | "phone"> {
  /** Shown only to someone who chooses it. */
  extra?: boolean;
}

export function isShown({ header, extra }: Choosable, choice: Record<string, boolean>): boolean {
  return choice[header] ?? !extra;
}

/** At the end of a table's head. A phone has no head, so there it is under the cards, if they have more to show. */
export function ColumnMenu({ label, columns }: { label: string; columns: Choosable[] }): ReactNode {
  const [choice, save] = useColumnChoice(label);
  function toggle(column: Choosable): void {
    const next = { ...choice, [column.header]: !isShown(column, choice) };
    if (next[column.header] === !column.extra) delete next[column.header];
    save(next);
  }
  const trigger = (
    <Button
      variant="ghost"
      title="Choose columns"
      className={cn(
        "-outline-offset-2 max-md:w-full max-md:rounded-none max-md:border-t md:absolute md:top-1 md:right-2 md:min-h-7 md:min-w-7 md:px-0 print:hidden",
        !columns.some(({ extra }) => extra) && "max-md:hidden",
      )}
    >
      <Columns3 /> <span className="md:sr-only">Choose columns</span>
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {columns.map((column) => (
        <DropdownMenu.CheckboxItem
          key={column.header}
          checked={isShown(column, choice)}
          onCheckedChange={() => toggle(column)}
          // The menu stays open for the next one.
          onSelect={(event) => event.preventDefault()}
          className={cn(MENU_ITEM, column.phone === "hidden" && "max-md:hidden")}
        >
          <Check className={cn(!isShown(column, choice) && "invisible")} /> {column.header}
        </DropdownMenu.CheckboxItem>
      ))}
      {Object.keys(choice).length > 0 && (
        <>
          <DropdownMenu.Separator className="-mx-1.5 my-1.5 border-t" />
          <MenuItem onSelect={() => save({})}>
            <RotateCcw /> Back to the usual
          </MenuItem>
        </>
      )}
    </Menu>
  );
}
