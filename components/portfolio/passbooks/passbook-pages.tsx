import { Suspense, type ReactNode } from "react";
import { GroupTabs } from "@/components/shell/section-tabs";
import { PageHeader } from "@/components/ui/page-header";
import { countOf } from "@/lib/platform/text/format";
import { SWITCHES } from "@/lib/policy/switches";
import type { PassbookName } from "@/lib/portfolio/passbooks/kinds";
import { getViewer, inputFrom, load, type SearchParams } from "@/lib/server/page";
import type { Input } from "@/lib/server/registry";
import { EntryTable } from "./entry-table";
import { HolderTable } from "./holder-table";
import { QUERIES } from "./operations";

interface PassbookPageProps {
  book: PassbookName;
  searchParams: SearchParams;
}

async function Heading({ book }: { book: PassbookName }): Promise<ReactNode> {
  const { company, format } = await getViewer();
  const { name } = SWITCHES[book];
  const isShares = book === "SHARES";
  const description = isShares
    ? `A share costs ${format.money(BigInt(company.sharePriceKobo ?? 0))}. Purchases and redemptions are on each member's page.`
    : "Deposits are taken on a meeting's sheet, or on the member's page.";
  return (
    <>
      <PageHeader title={name} description={description} />
      <GroupTabs />
    </>
  );
}

async function Totals({
  book,
  filter,
}: {
  book: PassbookName;
  filter: Input<"getSavingsTotals">;
}): Promise<ReactNode> {
  const { money } = (await getViewer()).format;
  const { members, balance, shares } = await load(QUERIES[book].totals, filter);
  const held =
    shares === undefined ? `${money(balance)} saved` : `${countOf(shares, "share")} · ${money(balance)} paid`;
  return `${countOf(members, "member")} · ${held}`;
}

export async function HoldersPage({ book, searchParams }: PassbookPageProps): Promise<ReactNode> {
  const filter = inputFrom(QUERIES[book].holders, searchParams);
  const page = await load(QUERIES[book].holders, filter);
  const totals = (
    <Suspense fallback="Adding up…">
      <Totals book={book} filter={filter} />
    </Suspense>
  );
  return (
    <>
      <Heading book={book} />
      <HolderTable book={book} page={page} totals={totals} />
    </>
  );
}

export async function EntriesPage({ book, searchParams }: PassbookPageProps): Promise<ReactNode> {
  const page = await load(QUERIES[book].entries, inputFrom(QUERIES[book].entries, searchParams));
  return (
    <>
      <Heading book={book} />
      <EntryTable book={book} page={page} />
    </>
  );
}

/** One member's entries. */
export async function Passbook({
  book,
  memberId,
  searchParams,
}: PassbookPageProps & { memberId: string }): Promise<ReactNode> {
  const { entries } = QUERIES[book];
  const page = await load(entries, { ...inputFrom(entries, searchParams), memberId });
  return <EntryTable book={book} page={page} memberId={memberId} />;
}
