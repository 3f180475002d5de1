// How server components reach operations.
import { headers } from "next/headers";
import { forbidden, notFound, redirect } from "next/navigation";
import { cache } from "react";
import type * as z from "zod";
import type { Day } from "@/lib/lending/days";
import { callerOf } from "@/lib/people/sign-in/caller";
import { lookUpSignedIn, type SignedIn } from "@/lib/platform/db/transaction";
import { todayFor } from "@/lib/platform/operations/context";
import type { Operation } from "@/lib/platform/operations/define";
import { sharedReader } from "@/lib/platform/operations/shared-reads";
import { toRefusal } from "@/lib/platform/operations/to-refusal";
import { formatterFor, type Formatter } from "@/lib/platform/text/format";
import { BLOCK_PAGES, blockOn } from "@/lib/policy/blocks";
import { can, isOffered, type Permission } from "@/lib/policy/permissions";
import "./registry";

export type SearchParams = Record<string, string | string[] | undefined>;

export interface PageProps<Params = { id: string }> {
  params: Promise<Params>;
  searchParams: Promise<SearchParams>;
}

export interface Viewer extends SignedIn {
  today: Day;
  format: Formatter;
  can: (permission: Permission) => boolean;
}

const getCaller = cache(async () => callerOf(await headers()));

const getReader = cache(async () => sharedReader(await getCaller()));

export const getSignedIn = cache(async (): Promise<SignedIn | null> => {
  const { identity } = await getCaller();
  return identity && lookUpSignedIn(identity);
});

/** The signed-in user, for deciding what to draw. Data always comes through `load`, which checks again. */
export const getViewer = cache(async (): Promise<Viewer> => {
  const signedIn = await getSignedIn();
  if (!signedIn) redirect("/sign-in");
  const { actor, company } = signedIn;
  const block = blockOn(actor, company);
  if (block) redirect(BLOCK_PAGES[block]);
  return {
    actor,
    company,
    today: todayFor(company),
    format: formatterFor(company),
    can: (permission) => can(actor, permission) && isOffered(company, permission),
  };
});

/** Runs a query for a page, and turns a refusal into the matching page. */
export async function load<Schema extends z.ZodType, Output>(
  operation: Operation<Schema, Output>,
  input: z.input<Schema>,
): Promise<Output> {
  const caller = await getCaller();
  try {
    return await operation.invoke({ ...caller, reader: await getReader(), readInput: () => input });
  } catch (error) {
    const refusal = toRefusal(error);
    await getViewer();
    if (refusal.status === 403) forbidden();
    if (refusal.status === 404 || refusal.status === 422) notFound();
    throw refusal;
  }
}

/** The parts of a page's address that its operation understands. A mistyped filter is dropped, not fatal. */
export function inputFrom<Schema extends z.ZodType>(
  operation: Operation<Schema>,
  searchParams: SearchParams,
): z.input<Schema> {
  const faulty = operation.input.safeParse(searchParams).error?.issues.map((issue) => issue.path[0]) ?? [];
  return Object.fromEntries(
    Object.entries(searchParams).filter(([key]) => !faulty.includes(key)),
  ) as z.input<Schema>;
}
