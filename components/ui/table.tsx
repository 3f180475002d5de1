// One table, which is a list of cards on a phone. The first column is each card's title.
import type { Key, ReactNode } from "react";
import { cn } from "./cn";

export interface Column<Item> {
  header: string;
  cell: (item: Item) => ReactNode;
  /** A figure: right-aligned, in tabular digits. */
  numeric?: boolean;
  /**
   * On a phone: "corner" sits opposite the title, "wide" takes a line with no label (buttons, prose), "hidden" is
   * left out, and any other is a labelled line.
   */
  phone?: "corner" | "wide" | "hidden";
}

type Look = Pick<Column<never>, "header" | "numeric" | "phone">;

export function TableFrame({
  label,
  head,
  children,
}: {
  label: string;
  head: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    // Focusable, so that a keyboard can scroll a table that is too wide.
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className="relative -outline-offset-2 md:overflow-x-auto"
    >
      <table className="w-full max-md:block print:table">
        <caption className="sr-only">{label}</caption>
        <thead className="border-b bg-page/60 max-md:hidden">
          <tr>{head}</tr>
        </thead>
        <tbody className="divide-y max-md:block">{children}</tbody>
      </table>
    </div>
  );
}

export function HeadCell({
  column,
  sort,
  children,
}: {
  column: Look;
  sort?: "ascending" | "descending";
  children: ReactNode;
}): ReactNode {
  return (
    <th
      scope="col"
      aria-sort={sort}
      className={cn(
        "h-9 px-3 text-xs font-medium whitespace-nowrap text-muted first:pl-5 last:pr-5",
        column.numeric ? "text-right" : "text-left",
      )}
    >
      {children}
    </th>
  );
}

export function BodyRow({ className, children }: { className?: string; children: ReactNode }): ReactNode {
  return (
    <tr
      className={cn(
        "relative has-[.stretched]:hover:bg-page max-md:grid max-md:grid-cols-[minmax(0,1fr)_auto] max-md:gap-x-3 max-md:gap-y-1 max-md:px-4 max-md:py-3",
        className,
      )}
    >
      {children}
    </tr>
  );
}

export function BodyCell({
  column,
  isTitle,
  children,
}: {
  column: Look;
  isTitle: boolean;
  children: ReactNode;
}): ReactNode {
  const isLine = !isTitle && !column.phone;
  return (
    <td
      data-label={column.header}
      className={cn(
        "md:px-3 md:py-2.5 md:first:pl-5 md:last:pr-5",
        column.numeric && "text-right whitespace-nowrap tabular-nums",
        column.phone === "hidden" && "max-md:hidden",
        column.phone === "corner" && "max-md:col-start-2 max-md:row-start-1 max-md:text-right",
        column.phone === "wide" && "max-md:col-span-full max-md:empty:hidden",
        isLine &&
          "before:text-muted max-md:col-span-full max-md:flex max-md:justify-between max-md:gap-4 max-md:text-right max-md:text-[13px] max-md:before:shrink-0 max-md:before:content-[attr(data-label)] max-md:empty:hidden",
      )}
    >
      {children}
    </td>
  );
}

interface TableProps<Item> {
  label: string;
  columns: (Column<Item> | false)[];
  items: readonly Item[];
  keyOf: (item: Item) => Key;
  rowClass?: (item: Item) => string | undefined;
}

/** All of a few rows. For a list that sorts and pages, see components/list. */
export function Table<Item>({ label, columns, items, keyOf, rowClass }: TableProps<Item>): ReactNode {
  const shown = columns.filter((column) => column !== false);
  const head = shown.map((column) => (
    <HeadCell key={column.header} column={column}>
      {column.header}
    </HeadCell>
  ));
  return (
    <TableFrame label={label} head={head}>
      {items.map((item) => (
        <BodyRow key={keyOf(item)} className={rowClass?.(item)}>
          {shown.map((column, index) => (
            <BodyCell key={column.header} column={column} isTitle={index === 0}>
              {column.cell(item)}
            </BodyCell>
          ))}
        </BodyRow>
      ))}
    </TableFrame>
  );
}
