"use client";

import {
  rowSortingFeature,
  tableFeatures,
  useTable,
  type RowData,
  type SortingState,
} from "@tanstack/react-table";
import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight, ChevronsUpDown, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { ProgressBar } from "@/components/ui/link";
import { BodyCell, BodyRow, HeadCell, TableFrame, type Column } from "@/components/ui/table";
import type { Page } from "@/lib/platform/operations/page-of";
import { useColumnChoice } from "./column-choices";
import { ColumnMenu, isShown, type Choosable } from "./column-menu";
import { useListAddress } from "./use-list-address";

export interface ListColumn<Item> extends Column<Item>, Choosable {
  /** The list's sort key for this column. */
  sort?: string;
}

interface DataTableProps<Item> {
  /** A person's choice of columns is kept under this. */
  label: string;
  page: Page<Item>;
  columns: (ListColumn<Item> | false)[];
  /** Shown when there is nothing at all, as against nothing that matches. */
  empty: ReactNode;
  /** Sits opposite the page buttons: totals over every page, say. */
  footer?: ReactNode;
}

const features = tableFeatures({ rowSortingFeature });
const SORTS = {
  asc: ["ascending", ArrowUp],
  desc: ["descending", ArrowDown],
  none: [undefined, ChevronsUpDown],
} as const;

function PageButton({ cursor, children }: { cursor: string | null; children: ReactNode }): ReactNode {
  const { hrefWith } = useListAddress();
  return cursor ? (
    <ButtonLink href={hrefWith({ cursor })}>{children}</ButtonLink>
  ) : (
    <Button disabled>{children}</Button>
  );
}

/** One page of a list that the server sorts, filters and pages. */
export function DataTable<Item extends RowData & { id: string }>({
  label,
  page,
  columns,
  empty,
  footer,
}: DataTableProps<Item>): ReactNode {
  const { query, change, isPending } = useListAddress();
  const [choice] = useColumnChoice(label);
  const offered = columns.filter((column) => column !== false);
  // The first column names the row, so it always stays.
  const shown = offered.filter((column, index) => index === 0 || isShown(column, choice));
  const sorting: SortingState = query.sort
    ? [{ id: query.sort.replace(/^-/, ""), desc: query.sort.startsWith("-") }]
    : [];
  const table = useTable({
    features,
    data: page.items,
    columns: shown.map(({ sort, header, numeric }) => ({
      id: sort ?? header,
      accessorFn: () => null,
      enableSorting: Boolean(sort),
      sortDescFirst: Boolean(numeric),
    })),
    getRowId: (item) => item.id,
    manualSorting: true,
    state: { sorting },
    onSortingChange(update) {
      const [next] = typeof update === "function" ? update(sorting) : update;
      change({ sort: next && `${next.desc ? "-" : ""}${next.id}` });
    },
  });

  if (page.items.length === 0) {
    const narrowing = Object.keys(query).filter((key) => key !== "sort" && key !== "tab");
    if (narrowing.length === 0) return empty;
    const showAll = (
      <Button onClick={() => change(Object.fromEntries(narrowing.map((key) => [key, null])))}>
        Clear filters
      </Button>
    );
    return <EmptyState icon={SearchX} title="Nothing matches" action={showAll} />;
  }

  const head = table.getAllColumns().map((column, index) => {
    const look = shown[index] as ListColumn<Item>;
    const [sort, Icon] = SORTS[column.getIsSorted() || "none"];
    return (
      <HeadCell key={column.id} column={look} sort={sort}>
        {column.getCanSort() ? (
          <button
            type="button"
            onClick={column.getToggleSortingHandler()}
            className="inline-flex min-h-6 items-center gap-1 hover:text-ink"
          >
            {look.header} <Icon className="size-3" />
          </button>
        ) : (
          look.header
        )}
      </HeadCell>
    );
  });
  const isPaged = Boolean(page.nextCursor ?? page.previousCursor);

  return (
    <>
      {isPending && <ProgressBar />}
      {/* The last cells leave room for the menu's button. */}
      <div className="relative md:[&_tr>:last-child]:pr-11">
        <TableFrame label={label} head={head}>
          {table.getRowModel().rows.map((row) => (
            <BodyRow key={row.id}>
              {shown.map((column, index) => (
                <BodyCell key={column.header} column={column} isTitle={index === 0}>
                  {column.cell(row.original)}
                </BodyCell>
              ))}
            </BodyRow>
          ))}
        </TableFrame>
        <ColumnMenu label={label} columns={offered.slice(1)} />
      </div>
      {(isPaged || footer) && (
        <div className="flex min-h-12 flex-wrap items-center justify-between gap-3 border-t px-4 py-2.5 md:px-5">
          <div className="text-[13px] text-muted tabular-nums">{footer}</div>
          {isPaged && (
            <nav aria-label={`Pages of ${label}`} className="ml-auto flex gap-2 print:hidden">
              <PageButton cursor={page.previousCursor}>
                <ChevronLeft /> Previous
              </PageButton>
              <PageButton cursor={page.nextCursor}>
                Next <ChevronRight />
              </PageButton>
            </nav>
          )}
        </div>
      )}
    </>
  );
}
