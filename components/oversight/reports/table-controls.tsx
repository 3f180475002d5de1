// Sorting and paging for a report's tables. Each control is a link, and the address holds the state of one table.
import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight, ChevronsUpDown } from "lucide-react";
import type { ReactNode } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Link } from "@/components/ui/link";
import { HeadCell } from "@/components/ui/table";
import type { Arrangement } from "@/lib/oversight/reports/common/arrange";
import type { Table } from "@/lib/oversight/reports/common/shape";
import { withQuery, type Query } from "@/lib/platform/http/address";
import { groupDigits } from "@/lib/platform/text/format";
import { isFigure, type Kind } from "@/lib/platform/text/worksheet";
import { SortSelect } from "./sort-select";

export interface Address {
  path: string;
  query: Query;
  arrangement: Arrangement;
}

interface ControlProps {
  table: Table;
  address: Address;
}

function sortOf({ table, address: { arrangement } }: ControlProps): string | null {
  return (arrangement.table === table.key && arrangement.sort) || null;
}

function hrefOf({ table, address }: ControlProps, sort: string | null, page = 1): string {
  const isPlain = !sort && page === 1;
  return withQuery(address.path, {
    ...address.query,
    table: isPlain ? null : table.key,
    sort,
    page: page > 1 ? page : null,
  });
}

/** Figures start with the largest, and anything else with the first. */
const ordersOf = (key: string, kind: Kind): string[] =>
  isFigure(kind) ? [`-${key}`, key] : [key, `-${key}`];

export function TableHead(props: ControlProps): ReactNode {
  const sort = sortOf(props);
  return props.table.columns.map(({ key, header, kind, isFixed }) => {
    const orders = ordersOf(key, kind);
    const direction = sort === key ? "ascending" : sort === `-${key}` ? "descending" : undefined;
    const Icon = direction ? { ascending: ArrowUp, descending: ArrowDown }[direction] : ChevronsUpDown;
    // A third press goes back to the report's own order.
    const next = orders[orders.indexOf(sort ?? "") + 1] ?? null;
    return (
      <HeadCell key={key} column={{ header, numeric: isFigure(kind) }} sort={direction}>
        {isFixed || props.table.rowCount < 2 ? (
          header
        ) : (
          <Link
            href={hrefOf(props, next)}
            replace
            scroll={false}
            className="inline-flex min-h-6 items-center gap-1 hover:text-ink"
          >
            {header} <Icon aria-hidden className="size-3 print:hidden" />
          </Link>
        )}
      </HeadCell>
    );
  });
}

/** A few cards are quicker to read than to sort. */
const FEWEST_TO_SORT = 6;

function orderName(kind: Kind, isDescending: boolean): string {
  if (isFigure(kind)) return isDescending ? "highest first" : "lowest first";
  if (kind === "text" || kind === "phone") return isDescending ? "Z to A" : "A to Z";
  return isDescending ? "latest first" : "earliest first";
}

export function PhoneSort(props: ControlProps): ReactNode {
  const { title, columns, rowCount } = props.table;
  if (rowCount < FEWEST_TO_SORT) return null;
  const choice = (name: string, sort: string | null): { name: string; href: string; isChosen: boolean } => ({
    name,
    href: hrefOf(props, sort),
    isChosen: sort === sortOf(props),
  });
  const orders = columns
    .filter(({ isFixed }) => !isFixed)
    .flatMap(({ key, header, kind }) =>
      ordersOf(key, kind).map((sort) => choice(`${header}, ${orderName(kind, sort !== key)}`, sort)),
    );
  return <SortSelect label={`Sort ${title}`} orders={[choice("Usual order", null), ...orders]} />;
}

/** `shown` is how many rows are on this page. */
export function Pager({ shown, ...props }: ControlProps & { shown: number }): ReactNode {
  const { key, title, rowCount, offset = 0 } = props.table;
  const { rows } = props.address.arrangement;
  if (offset === 0 && shown === rowCount) return null;
  const page = Math.floor(offset / rows) + 1;
  const lastPage = Math.max(1, Math.ceil(rowCount / rows));
  const button = (to: number | false, children: ReactNode): ReactNode =>
    to ? (
      <ButtonLink href={`${hrefOf(props, sortOf(props), to)}#${key}`}>{children}</ButtonLink>
    ) : (
      <Button disabled>{children}</Button>
    );
  const range = shown > 0 ? `${groupDigits(offset + 1)} to ${groupDigits(offset + shown)}` : "None";
  const isWholeOnPaper = props.table.rows.length === rowCount;
  return (
    <div
      className={cn(
        "flex flex-wrap items-center justify-between gap-3 border-t px-4 py-2.5 md:px-5",
        isWholeOnPaper && "print:hidden",
      )}
    >
      <p className="text-[13px] text-muted tabular-nums">
        {range} of {groupDigits(rowCount)}
      </p>
      <nav aria-label={`Pages of ${title}`} className="flex gap-2 print:hidden">
        {button(
          page > 1 && Math.min(page - 1, lastPage),
          <>
            <ChevronLeft /> Previous
          </>,
        )}
        {button(
          page < lastPage && page + 1,
          <>
            Next <ChevronRight />
          </>,
        )}
      </nav>
    </div>
  );
}
